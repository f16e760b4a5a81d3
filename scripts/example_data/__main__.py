import sys
from importlib import import_module

from reportgen.resources import EXAMPLES

for name in sys.argv[1:] or sorted(path.parent.name for path in EXAMPLES.glob("*/project.yaml")):
    import_module(f"{__package__}.{name.replace('-', '_')}").make(EXAMPLES / name / "data")
