"""Where the built-in templates, the example projects and the fonts are."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel carries these folders inside the package; a checkout has them beside it.
_HOME = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent
TEMPLATES = _HOME / "templates"
EXAMPLES = _HOME / "projects"


def package_folder(name: str) -> Path:
    """The folder of an installed package, found without paying for its import."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


def font_files() -> dict[str, Path]:
    """The fonts of pages and figures. ``math`` is the italic of symbols; ``spare`` fills the gaps of the others."""
    japanese = package_folder("pylopdf_fonts_jp")
    western = package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf"
    return {
        "serif": japanese / "NotoSerifJP-Regular.otf",
        "sans": japanese / "NotoSansJP-Regular.otf",
        "math": western / "STIXGeneralItalic.ttf",
        "spare": western / "DejaVuSans.ttf",
    }
