"""Finds the mathematics in a claim's plain text, and typesets it.

A claim is written in Unicode, as in ``R₀² < 1``, so that it also reads well in a terminal.
"""

import html
import re
import unicodedata

from sgene.views.tables import tex, with_powers

_OPERATORS = frozenset("=<>≤≥≠≈+−×·/∈→")
_MATHEMATICAL = re.compile(r"[Α-ω₀-ₜᵢ-ᵪⱼ⁰-ⁿ¹²³ᵀ√‖′″∞∂ℛĥ̂̃=<>≤≥≠+−*]|\w_\w|^[A-Za-z]'+(\(|$)")
# These are mathematics next to an operator, and may be words elsewhere: a, 2pq, 0.5, H(0), (1.
_OPERAND = re.compile(
    r"(?!A[AS]\b|SS\b|[a-z]{2,}$|.*[A-Za-z]{4})(?:[A-Za-z\d.()/|\[\],'%]|(?<=e)-)+"
)
# A letter, a function of one or a derivative. I and V also number regions.
_LETTER = re.compile(r"(?![aAIV]$)[A-Za-z](\([\w/]+\)|/\w)?|d[A-Za-z]/d[A-Za-z]|2pq")
_WORD = re.compile(r"(?P<open>[(“\"]*)(?P<core>.*?)(?P<close>(?:-[a-z]+|'s)?[.,;:?”\"]*)")
_FUNCTIONS = ("ln", "log", "exp", "max", "min", "det")
_SYMBOLS = {
    "−": "-", "≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "≈": r"\approx ", "×": r"\times ",
    "·": r"\cdot ", "∈": r"\in ", "→": r"\to ", "‖": r"\Vert ", "∞": r"\infty ", "∂": r"\partial ",
    "Σ": r"\sum ", "ε": r"\varepsilon ", "ℛ": r"\mathcal{R}", "%": r"\%",
}  # fmt: skip
_RAISED = {"'": r"\prime ", "′": r"\prime ", "″": r"\prime\prime ", "*": "*"}
_LONGEST_UNBROKEN = 24  # characters; MathJax never breaks a line inside a formula


def with_maths(text: str) -> str:
    """Plain text as HTML, in which each formula is marked for MathJax."""
    words, pieces, formula = text.split(), [], ""
    for i, word in enumerate(words):
        if not (formula or _is_maths(words, i)):
            pieces.append(with_powers(html.escape(word.replace("'", "’"))))
            continue
        formula = f"{formula} {word}".lstrip()
        following = "".join(words[i + 1 : i + 2])
        in_list = word.endswith(",") and formula.count("(") > formula.count(")")
        if in_list and re.match(r"−?\d", following):
            continue
        if not following or not _is_maths(words, i + 1) or (_parts(word)["close"] and not in_list):
            pieces.append(_formula(formula))
            formula = ""
    return " ".join(pieces)


def _parts(word: str) -> re.Match[str]:
    match = _WORD.fullmatch(word)
    assert match  # every group may be empty
    return match


def _is_maths(words: list[str], i: int) -> bool:
    core = _parts(words[i])["core"]
    if re.match(r"\([a-z]\)", words[i]):  # the name of a case
        return False
    bare = core.rstrip(")") if "(" not in core else core
    if core in _OPERATORS or _MATHEMATICAL.search(core) or _LETTER.fullmatch(bare):
        return True
    before, after = (words[i - 1] if i else ""), "".join(words[i + 1 : i + 2])
    if core in _FUNCTIONS:
        return bool(after) and _is_maths(words, i + 1)
    beside = before in _OPERATORS or after in _OPERATORS or after in _FUNCTIONS[:1]
    return beside and bool(_OPERAND.fullmatch(core))


def _formula(text: str) -> str:
    close = _parts(text.rpartition(" ")[2])["close"]
    text, opening = text.removesuffix(close), ""
    while text.startswith(("“", '"')) or (
        text.startswith("(") and text.count("(") > text.count(")")
    ):
        opening, text = opening + text[0], text[1:]
    while text.endswith(")") and text.count(")") > text.count("("):
        text, close = text[:-1], ")" + close
    pieces = _pieces(text) if len(text) > _LONGEST_UNBROKEN else [text]
    latex = [as_latex(piece) + "{}" for piece in pieces[:-1]] + [as_latex(pieces[-1])]
    formula = "<wbr>".join(tex(each).html for each in latex)
    return html.escape(opening) + formula + html.escape(close)


def _pieces(formula: str) -> list[str]:
    """A formula cut after each operator outside brackets, where a line may end."""
    pieces: list[str] = []
    for piece in re.split(r"(?<= [=<>≤≥+−/]) ", formula):
        if pieces and pieces[-1].count("(") > pieces[-1].count(")"):
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    return pieces


def as_latex(formula: str) -> str:
    """A formula in Unicode as LaTeX."""
    text = formula.replace("ĥ", "h\u0302")
    text = re.sub(r"(.)\u0302", r"\\hat{\1}", text.replace("\\", ""))
    text = re.sub(r"(.)\u0303", r"\\tilde{\1}", text)
    text = re.sub(r"_([A-Za-z0-9]+)", r"_{\1}", text)
    text = re.sub(r"√(\([^()]*\)|\w[₀-₉]*)", lambda m: rf"\sqrt{{{m[1].strip('()')}}}", text)
    text = re.sub(rf"(?<![A-Za-z])({'|'.join(_FUNCTIONS)})(?![a-z])", r"\\\1 ", text)
    text = re.sub(r"(?<=\d),(?=\d{3})", "{,}", text)
    text = with_powers(text, "10^{{{}}}")
    latex, lower, upper = "", "", ""
    for character in text + " ":
        place = unicodedata.decomposition(character).partition(" ")[0]
        plain = unicodedata.normalize("NFKC", character)
        if character in _RAISED:
            upper += _RAISED[character]
        elif place == "<super>":
            upper += _character(plain)
        elif place == "<sub>":
            lower += _character(plain)
        else:
            latex += (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")
            latex, lower, upper = latex + _character(character), "", ""
    return latex.strip()


def _character(character: str) -> str:
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    if greek := re.fullmatch(
        r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")
    ):
        name = greek[2].lower().replace("lamda", "lambda")
        return f"\\{name if greek[1] == 'SMALL' else name.title()} "
    return character
