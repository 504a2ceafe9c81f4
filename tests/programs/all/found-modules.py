import contextlib
import email
import imp
import os
import rfc822
import shutil
import tempfile
from HTMLParser import HTMLParser

folder = tempfile.mkdtemp()
os.mkdir(os.path.join(folder, "bundle"))
for name in ("plugin.py", "bundle/__init__.py", "bundle/part.py"):
    with open(os.path.join(folder, name), "w") as source:
        source.write("NAME = __name__\n")

for name in ("plugin", "bundle", "absent"):
    try:
        handle, path, description = imp.find_module(name, [folder])
    except ImportError:
        print "no", name
        continue
    module = imp.load_module("my_" + name, handle, path, description)
    print module.NAME, os.path.basename(path), description[0], description[2] == imp.PKG_DIRECTORY
print __import__("my_bundle.part").part.NAME
print imp.find_module("sys")[2][2] == imp.C_BUILTIN
print [suffix for suffix, _, kind in imp.get_suffixes() if kind == imp.PY_SOURCE]

with contextlib.nested(open(path + "/part.py"), open(path + "/__init__.py")) as (one, other):
    print one.read() == other.read()
shutil.rmtree(folder)

print rfc822.formatdate(0)
print email.Utils.parseaddr("Shop <shop@example.org>")[1]
print HTMLParser().unescape("a &lt; b")
