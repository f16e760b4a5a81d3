"""LaTeX as an equation that Word can edit: converted by way of MathML, then put as Word itself would write it."""

import re

from latex2mathml.converter import convert as to_mathml
from lxml import etree
from mathml_to_omml import convert as to_omml  # type: ignore[import-untyped]

from reportgen.output.docx.markup import NAMESPACES, Node, name, node, properties, text_node

_MATHML = "{http://www.w3.org/1998/Math/MathML}"
_SPACES = ((1.0, "\u2003"), (0.5, "\u2002"), (0.25, "\u2005"), (0.1, "\u2009"))
_PLAIN_SPACE = "\ue000"
"""Carries a space of the formula through the converter, which trims blanks."""
_ACCENTS = {"¯": "\u0305", "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "˙": "\u0307", "¨": "\u0308"}
_ACCENTS |= {"→": "\u20d7", "ˇ": "\u030c", "˘": "\u0306", "´": "\u0301", "`": "\u0300"}
_BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "⟨": "⟩", "⌊": "⌋", "⌈": "⌉"}
_SCRIPTS = tuple(name(f"m:{tag}") for tag in ("sSub", "sSup", "sSubSup"))
_ARGUMENTS = tuple(name(f"m:{tag}") for tag in ("oMath", "e", "num", "den", "sub", "sup", "deg", "lim"))
_JAPANESE = re.compile("[\u3000-\uffff]")
_FUNCTIONS = re.compile(r"(arc)?(sin|cos|tan)h?|log|ln|lg|exp|max|min|lim|erfc?")


def equation(latex: str, *, inline: bool) -> Node | None:
    """An ``m:oMath``, or None if the formula has a command that cannot be converted."""
    latex = " ".join(latex.split())
    try:
        source = etree.fromstring(to_mathml(latex, display="inline" if inline else "block"))
        if any(len(text) > 1 and text.startswith("\\") for text in source.itertext()):
            return None
        _keep_spaces(source)
        converted = to_omml(etree.tostring(source, encoding="unicode"))
        root = etree.fromstring(f'<root xmlns:m="{NAMESPACES["m"]}">{converted}</root>')[0]
    except Exception:  # Neither converter has an error class of its own.
        return None
    for box in list(root.iter(name("m:box"))):
        _replace(box, [child for argument in box.iterfind(name("m:e")) for child in argument])
    _complete(root)
    for argument in reversed(list(root.iter(*_ARGUMENTS))):
        _pair_brackets(argument)
    _set_runs(root)
    return root


def _keep_spaces(source: Node) -> None:
    for space in source.iter(f"{_MATHML}mspace"):
        found = re.fullmatch(r"([\d.]+)em", space.get("width", ""))
        width, space.text = float(found[1]) if found else 0, ""
        for index, (size, _character) in enumerate(_SPACES):
            times, width = divmod(width, size)
            space.text += chr(ord(_PLAIN_SPACE) + index) * int(times)
        space.tag = f"{_MATHML}mi"
        space.attrib.clear()


def _replace(old: Node, new: list[Node]) -> None:
    if (parent := old.getparent()) is not None:
        at = parent.index(old)
        parent[at : at + 1] = new


def _text(element: Node | None) -> str:
    return "" if element is None else "".join(text.text or "" for text in element.iter(name("m:t")))


def _complete(root: Node) -> None:
    """Hide the empty slots, for which Word would draw dotted boxes, and make accents of marks over letters."""
    for radical in root.iter(name("m:rad")):
        if radical.find(name("m:deg")) is None:
            radical[:0] = [node("m:radPr", node("m:degHide", val=1)), node("m:deg")]
    for operator in root.iter(name("m:nary")):
        empty = (side for side in ("sub", "sup") if not _text(operator.find(name(f"m:{side}"))))
        operator[0].extend([node(f"m:{side}Hide", val=1) for side in empty])
    for argument in root.iter(name("m:e")):
        if not _text(argument):
            argument.append(node("m:r", text_node("m:t", "\u200b")))
    for over in list(root.iter(name("m:groupChr"), name("m:limUpp"), name("m:limLow"))):
        base, sign = over.find(name("m:e")), over.find("m:groupChrPr/m:chr", NAMESPACES)
        mark = _text(over.find(name("m:lim"))) if sign is None else sign.get(name("m:val"), "")
        below = over.tag == name("m:limLow") or over.xpath("m:groupChrPr/m:pos[@m:val='bot']", namespaces=NAMESPACES)
        if base is not None and mark in ("―", "‾", "_"):
            _replace(over, [node("m:bar", node("m:barPr", node("m:pos", val="bot" if below else "top")), base)])
        elif base is not None and mark in _ACCENTS and not below:
            _replace(over, [node("m:acc", node("m:accPr", node("m:chr", val=_ACCENTS[mark])), base)])


def _pair_brackets(argument: Node) -> None:
    """``(a + b)^2`` comes as a power of the closing bracket alone. Make it a power of the bracketed whole."""
    opened: list[tuple[str, Node]] = []
    for child in list(argument):
        bracket = child[0][0] if child.tag in _SCRIPTS and len(child[0]) == 1 else child
        sign = _text(bracket) if bracket.tag == name("m:r") else ""
        if opened and sign == _BRACKETS[opened[-1][0]]:
            first, start = opened.pop()
            inside = argument[argument.index(start) + 1 : argument.index(child)]
            argument.remove(start)
            signs = node("m:dPr", node("m:begChr", val=first), node("m:endChr", val=sign))
            _replace(bracket, [node("m:d", signs, node("m:e", *inside))])
        elif sign in _BRACKETS and bracket is child:
            opened.append((sign, child))


def _set_runs(root: Node) -> None:
    """Restore the spaces, name the font, and mark as plain text what is not a variable, a number or an operation."""
    spaces = {ord(_PLAIN_SPACE) + index: character for index, (_size, character) in enumerate(_SPACES)}
    for piece in list(root.iter(name("m:r"))):
        text, look = _text(piece).translate(spaces), piece.find(name("m:rPr"))
        if _FUNCTIONS.fullmatch(text) and _follows_factor(piece):
            text = f"\u2009{text}"
        if _is_plain(piece, text):
            look = node("m:rPr", node("m:nor"))
            if (before := piece.getprevious()) is not None and before.find("m:rPr/m:nor", NAMESPACES) is not None:
                text = _text(before) + text
                _replace(before, [])
        font = properties("rPr", {"rFonts": {"ascii": "Cambria Math", "hAnsi": "Cambria Math"}})
        piece[:] = [*([] if look is None else [look]), font, text_node("m:t", text)]
        if not text:
            _replace(piece, [])


def _is_plain(piece: Node, text: str) -> bool:
    """Upright words, spaces, and signs that lack an operand, as in η₊. LibreOffice takes those for broken formulas."""
    upright = piece.xpath("m:rPr/m:sty[@m:val='p']", namespaces=NAMESPACES)
    if piece.find("m:rPr/m:nor", NAMESPACES) is not None or _JAPANESE.search(text) or not text.strip("\u200b").strip():
        return True
    if any(character.isalnum() for character in text):
        return bool(upright) and text.strip().isalpha() and piece.find("m:rPr/m:scr", NAMESPACES) is None
    lacks_operand = piece.getnext() is None or (piece.getprevious() is None and text not in "+−±")
    return lacks_operand or text in "()[]{}|%#&^"


def _follows_factor(piece: Node) -> bool:
    """Whether a function's name, with any base such as that of log, comes straight after a number or a letter."""
    scripted = [script for script in piece.xpath("parent::m:e/..", namespaces=NAMESPACES) if script.tag in _SCRIPTS]
    return _text((scripted[0] if scripted else piece).getprevious())[-1:].isalnum()
