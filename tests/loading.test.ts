import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { checkout, project } from "./helpers.ts";

const PORT = ["--all", "--from", "2", "--write", "--unsafe"];
const open = ({ findings }) =>
  findings.filter(({ applied }) => !applied).map((it) => `${it.path}:${it.line} ${it.rule}`);

describe("the check of the result", () => {
  test("a branch that is merged after the port cannot use a module that the port renamed", () => {
    const it = checkout({ "m.py": 'import urlparse\nprint urlparse.urlparse("a")\n' });
    it.run(...PORT);
    it.write("m.py", `${it.read("m.py")}urlparse.urljoin("a", "b")\n`);
    const { findings } = it.json("--all", "--write");
    expect(findings).toMatchObject([{ rule: "loading/name", level: "manual" }]);
    expect(it.run("--all", "--write", "--apply", "loading/name=import").status).toBe(0);
    expect(it.read("m.py")).toContain('urllib.parse.urljoin("a", "b")');
  });

  test("it reads the files as the edits leave them, also those that have none", () => {
    const transform = `import { defineTransform, on, rule } from "classport";
      const check = (at, { edit }) => ({ at, message: "", edit: edit.replace(at, "new_name"), needs: [] });
      export default defineTransform({ name: "rename", summary: "", rules: [rule({ select: (module) => module.assignedNames("old_name"), check })] });`;
    const it = project({ "rename.ts": transform, "a.py": "old_name = 1\n", "b.py": "from a import old_name\n" });
    expect(open(it.json(...PORT, "--transform", "rename.ts"))).toEqual(["b.py:1 loading/import"]);
  });

  test("what a rule has named, or a comment has silenced, is not named again", () => {
    const it = project({
      "a.py":
        "print 1\nimport rexec\nrexec.RExec()\nimport Bastion  # classport: ignore[removed-names]\nBastion.Bastion()  # classport: ignore[removed-names]\n",
    });
    expect(open(it.json(...PORT))).toEqual(["a.py:3 removed-names/name"]);
  });

  test("a module that hides one which the library now needs", () => {
    expect(open(project({ "http.py": "x = 1\n", "statistics.py": "" }).json(...PORT))).toEqual([
      "http.py:1 loading/shadow",
    ]);
  });

  test.each([
    [
      "lists it in __all__",
      { "a.py": "from b import late\n", "b.py": 'import lazy\n__all__ = ["late"]\nlazy.fill_in_caller()\n' },
    ],
    ["is given it by another", { "a.py": "import b\nb.late = 1\n", "b.py": "def f():\n    return late\n" }],
  ])("a name is not missing from a module that %s", (_, files) => {
    expect(open(project(files).json(...PORT))).toEqual([]);
  });

  test("a package whose __init__ is compiled may have any name", () => {
    const it = project({ "pkg/__init__.pyc": "", "pkg/sub/__init__.py": "from .. import anything\n" });
    expect(open(it.json(...PORT))).toEqual([]);
  });

  test("code that never ran on Python 2 is left to its linter", () => {
    const it = project({ "a.py": 'from b import gone\nprint(f"{unbound}")\n', "b.py": "" });
    expect(it.run("--all", "--from", "3", "--check").status).toBe(0);
  });
});

describe("imports of neighbours", () => {
  const ported = (files, name) => {
    const it = project({ "setup.cfg": "", "pkg/__init__.py": "", ...files });
    it.run(...PORT);
    return it.read(name);
  };

  test("a module that imports itself", () => {
    expect(ported({ "pkg/wire.py": "import wire\nLink = 1\nwire.Link\n" }, "pkg/wire.py")).toContain(
      "from . import wire",
    );
  });

  test("a module that imports itself to give itself names", () => {
    const files = {
      "pkg/config.py": 'import config\nfor name in open("names"):\n    setattr(config, name, 1)\n',
      "pkg/a.py": "import config\nconfig.title\n",
    };
    const it = project({ "setup.cfg": "", "pkg/__init__.py": "", ...files });
    expect(it.run(...PORT).status).toBe(0);
    expect(it.read("pkg/config.py")).toContain("from . import config");
  });

  test("a module that is named after the package that it wraps", () => {
    expect(ported({ "pkg/redis.py": "import redis\nredis.Redis()\n" }, "pkg/redis.py")).toBe(
      "import redis\nredis.Redis()\n",
    );
  });

  test.each([
    ["setup.py", 'from distutils.core import Extension\nExtension("pkg.fast", ["fast.c"])\n'],
    ["pkg/fast.pyx", ""],
    ["pkg/fast.so", ""],
  ])("an extension that %s shows", (name, text) => {
    expect(ported({ [name]: text, "pkg/a.py": "import fast\n" }, "pkg/a.py")).toBe("from . import fast\n");
  });

  test.each(["", "__version__ = 1\n"])("an __init__.py of %j in the root makes no package", (text) => {
    const it = project({ "__init__.py": text, "a.py": "import b\n", "b.py": "" });
    expect(it.json(...PORT).findings).toMatchObject([{ level: "manual", rule: "old-imports/relative" }]);
    expect(it.read("a.py")).toBe("import b\n");
  });

  test("a module of a neighbouring package keeps its alias", () => {
    const files = { "pkg/tools/__init__.py": "", "pkg/tools/disk.py": "", "pkg/a.py": "import tools.disk as store\n" };
    expect(ported(files, "pkg/a.py")).toBe("from .tools import disk as store\n");
  });

  test("a script in a package within a package names them both", () => {
    const script = 'import b\nif __name__ == "__main__":\n    pass\n';
    const files = { "pkg/sub/__init__.py": "", "pkg/sub/tool.py": script, "pkg/sub/b.py": "" };
    expect(ported(files, "pkg/sub/tool.py")).toContain("from pkg.sub import b\n");
  });

  test("a root that is imported with a dot is a package", () => {
    const it = project({ "__init__.py": "from . import a\n", "a.py": "import b\n", "b.py": "" });
    it.run(...PORT);
    expect(it.read("a.py")).toBe("from . import b\n");
  });

  test("a module that a script beside it imports gets no dot without a review", () => {
    const it = project({
      "setup.cfg": "",
      "pkg/__init__.py": "",
      "pkg/tool.py": 'import a\nif __name__ == "__main__":\n    pass\n',
      "pkg/a.py": "import b\n",
      "pkg/b.py": "",
    });
    expect(open(it.json("--all", "--from", "2", "--write"))).toContain("pkg/a.py:1 old-imports/relative");
    expect(it.read("pkg/a.py")).toBe("import b\n");
  });
});

describe("--python", () => {
  function withPackages(packages, files) {
    const it = project({ ".gitignore": ".venv/\n", ...files });
    it.spawn("python3", ["-m", "venv", "--without-pip", ".venv"]);
    const [version] = fs.readdirSync(it.at(".venv/lib"));
    for (const [name, text] of Object.entries(packages)) it.write(`.venv/lib/${version}/site-packages/${name}`, text);
    const flags = ["--all", "--from", "2", "--python", ".venv/bin/python"];
    return {
      ...it,
      minor: Number(version.split(".")[1]),
      check: (...more) => it.run(...flags, "--check", ...more),
      open: (...more) => open(it.json(...flags, ...more)),
    };
  }

  test("without --all, the summary says that it checked nothing", () => {
    const { run } = withPackages({}, { "a.py": "import absent\n" });
    expect(run("--check", "--python", ".venv/bin/python").stderr).toContain("checks imports only with --all");
  });

  test("a package whose __init__ is compiled may have any name", () => {
    expect(withPackages({ "fast/__init__.so": "" }, { "a.py": "from fast import anything\n" }).open()).toEqual([]);
  });

  test("each lost name and each absent package is one finding, and no package is imported", () => {
    const it = withPackages(
      { "views/__init__.py": "from .core import Template\nopen('ran', 'w')\n", "views/core.py": "Template = 1\n" },
      {
        "a.py": "import views, absent\nviews.core.Template\nviews.Markup\n",
        "b.py": "from views import Markup\nimport absent\n",
      },
    );
    expect(it.open()).toEqual(["a.py:1 loading/package", "a.py:3 loading/package-name"]);
    expect(fs.existsSync(it.at("ran"))).toBe(false);
  });

  test("a module that exports the members of its enums has no others", () => {
    const image =
      "import enum, sys\nclass Mode(enum.IntEnum):\n    BILINEAR = 1\nmodule = sys.modules[__name__]\nfor kind in (Mode,):\n    for item in kind:\n        setattr(module, item.name, item.value)\n";
    const it = withPackages({ "image.py": image }, { "a.py": "import image\nimage.BILINEAR\nimage.LINEAR\n" });
    expect(it.open()).toEqual(["a.py:3 loading/package-name"]);
  });

  test("compiled modules, namespaces, stand-ins and other platforms are not missing", () => {
    const it = withPackages(
      { "fast.abi3.so": "", "space/part/__init__.py": "name = 1\n", "linked-1.dist-info/top_level.txt": "linked\n" },
      {
        "a.py": "from fast import anything\nfrom space.part import name\nimport linked, faked, helper, msvcrt\n",
        "tools/helper.py": 'import sys\nsys.modules["faked"] = sys\n',
        "setup.py": "import setuptools\n",
      },
    );
    expect(it.open()).toEqual([]);
  });

  test("a package that cannot load on this Python is named", () => {
    const packages = {
      "runner/__init__.py": "from runner.core import main\n",
      "runner/core.py": "import rexec\nmain = 1\n",
    };
    expect(withPackages(packages, { "a.py": "from runner import main\n" }).check().stdout).toContain(
      "its core.py imports rexec",
    );
  });

  test("a package that is still Python 2 is named", () => {
    expect(withPackages({ "runner.py": "print 1\n" }, { "a.py": "import runner\n" }).check().stdout).toContain(
      "its runner.py has syntax of Python 2",
    );
  });

  test("pkg_resources stays where it is installed", () => {
    const files = { "a.py": 'import pkg_resources\npkg_resources.require("a")\n' };
    expect(withPackages({}, files).open()).toEqual([expect.stringMatching(/^a.py:1 removed-names/)]);
    expect(withPackages({ "pkg_resources.py": "def require(name): pass\n" }, files).open()).toEqual([]);
  });

  test("code for Python 3 may use a lost name behind a condition", () => {
    const it = withPackages(
      { "views.py": "is_old = False\n" },
      { "a.py": "import views\na = views.Markup if views.is_old else str\nb = views.escape\n" },
    );
    expect(it.open("--from", "3")).toEqual(["a.py:3 loading/package-name"]);
  });

  test("a guard that only gives up, and an attribute of some other object, hide nothing", () => {
    const files = {
      "a.py": "try:\n    from views import Markup\nexcept ImportError:\n    raise\ndef f(db):\n    db.Markup = 1\n",
      "b.py": "try:\n    import views\nexcept ImportError:\n    views = None\nif views:\n    views.escape\n",
    };
    expect(withPackages({ "views.py": "" }, files).open()).toEqual([
      "a.py:2 loading/package-name",
      "b.py:6 loading/package-name",
    ]);
  });

  test("code for Python 3 may lack what it does not require", () => {
    const it = withPackages(
      {},
      { "pyproject.toml": '[project]\ndependencies = ["needed"]\n', "a.py": "import optional\nimport needed\n" },
    );
    expect(it.open("--from", "3")).toEqual(["a.py:2 loading/package"]);
  });

  test("the summary ends with the backports to install, and an installed one settles its finding", () => {
    const files = { "a.py": "import sgmllib\nsgmllib.SGMLParser()\n" };
    expect(withPackages({}, files).check().stderr).toMatch(/\n {2}pip install sgmllib3k\n$/);
    expect(withPackages({ "sgmllib.py": "" }, files).check().status).toBe(0);
  });

  test("what changes only after that Python is left out", () => {
    const it = withPackages({}, { "a.py": 'import pkgutil\npkgutil.find_loader("os")\n' });
    expect(it.open().length).toBe(it.minor < 14 ? 0 : 1);
    expect(it.run("--all", "--check").status).toBe(1);
  });

  test("without it, the summary says once that packages were not checked", () => {
    const { run } = project({ "a.py": "import absent\n" });
    expect(run("--all", "--check").stderr.match(/--python/g)).toHaveLength(1);
    expect(run("--check").stderr).not.toContain("--python");
  });

  test.each(["no/such/python", "git"])("%s is refused by its name", (python) => {
    const { status, stderr } = project({ "a.py": "" }).run("--all", "--check", "--python", python);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`error: ${python}: `)]);
  });
});

test("a name that a test expects to be missing is not reported", () => {
  const source = "import pytest\nprint 1\nwith pytest.raises(NameError):\n    gone\n";
  expect(open(project({ "a.py": source }).json(...PORT))).toEqual([]);
});

test("a module that lacks what is taken from it is not offered as an import", () => {
  const { findings } = project({ "a.py": "print string.nothing\n" }).json(...PORT);
  expect(findings.find(({ rule }) => rule === "loading/name").choices).toMatchObject([{ name: "keep" }]);
});
