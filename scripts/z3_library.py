"""Prints the folder of the Z3 library that PyPI's z3-solver has brought, ready to be linked.

Its makers build it for old systems, so a wheel that holds it needs no new one.
"""

import re
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

package = Path(str(distribution("z3-solver").locate_file("z3")))
folder = package / "lib"
if sys.platform == "win32" and not (folder / "libz3.lib").exists():
    # The package has no import library, which is only a list of the functions.
    headers = "\n".join(it.read_text(encoding="utf-8") for it in (package / "include").glob("z3*.h"))
    functions = sorted(set(re.findall(r"Z3_API\s+(Z3_\w+)\s*\(", headers)))
    (folder / "libz3.def").write_text("\n".join(["LIBRARY libz3.dll", "EXPORTS", *functions, ""]))
    subprocess.run(["llvm-dlltool", "-m", "i386:x86-64", "-d", "libz3.def", "-l", "libz3.lib"], cwd=folder, check=True)
print(folder.as_posix())
