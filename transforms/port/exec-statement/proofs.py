# rule: exec
source, names = "x = 1", {}
exec source in names
print names["x"]
# twin: another module gives a file
from other import source
names = {}
exec source in names
print names["x"]
# file: other.py
source = open("settings.py")
# file: settings.py
x = 1
