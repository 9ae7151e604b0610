import runpy
from pathlib import Path

# By path, so that it also works where this folder has been copied out.
runpy.run_path(str(Path(__file__).with_name("verify.py")), run_name="__main__")
