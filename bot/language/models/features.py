"""A message as the models see it: words, with a placeholder for each value and place."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from math import log

from bot.language.finding import Found, Shape, Value
from bot.language.models.synonyms import groups_of
from bot.language.values.dates import Day
from bot.language.values.days import NamedDay
from bot.language.values.durations import Duration
from bot.language.values.quantities import Quantity

# A full stop after a digit or an abbreviation does not end a sentence.
_TOKEN = re.compile(r"[a-z]+|(?P<stop>[?!\n;]+|(?<=[a-z]{3})\.+|\.+(?= |$))|(?P<comma>,| - |[(:])")
_ABBREVIATIONS = frozenset(
    {"vc", "cca", "napr", "tzv", "tj", "mes", "tis", "max", "min", "kc", "c"}
)
_JOINING = frozenset({"a", "ale", "nebo", "takze", "protoze", "jenze"})
_ASKING = frozenset({"kolik", "jak", "co", "kde", "kam", "muzu", "musim", "?"})
_NEGATION = re.compile(
    r"ne|ni(?:c|kdy|kdo|koliv?)|zadn\w+|bez|ani"
    r"|ne(?!bo$|co$|kd|jak|jl|jd[er]|jv|jr|jn|jm|kol|kter|z$|urci|dopl|del[ei]$|ch(?:te|at)?$)\w\w+"
)
# Their words stay, since "první" or "včera" says more than its shape does.
_KEEP_WORDS = {Shape.REFERENCE, Shape.LENGTH, Shape.SHARE, Shape.PRODUCT, Shape.THINGS}
_LONGEST_WORD = 20
# Of a longer text, the words at its two ends are read.
_MOST_TOKENS = 160
_MOST_PARTS = 6
_SHORT = 4


@dataclass(frozen=True, slots=True)
class Token:
    """A word or a value, as the models see it.

    `word` is a word, `?`, or a placeholder such as `<gas>`, for which `value` is set.
    """

    word: str
    sentence: int
    clause: int
    value: Value | None = None


def tokens_of(found: Found) -> list[Token]:
    plain = found.message.plain
    spans: list[tuple[int, int, Value | None]] = [(v.start, v.end, v) for v in found.values]
    spans += [(start, end, None) for start, end in found.place_spans[:_MOST_TOKENS]]
    tokens: list[Token] = []
    sentence = clause = position = 0
    for start, end, value in [*sorted(spans, key=lambda s: s[0]), (len(plain), -1, None)]:
        for each in _TOKEN.finditer(plain, position, max(start, position)):
            if each["stop"] and not (each[0] == "." and _is_abbreviation(tokens)):
                tokens += [Token("?", sentence, clause)] * ("?" in each[0])
                sentence, clause = sentence + 1, clause + 1
            elif each["comma"]:
                clause += 1
            elif not each["stop"]:
                clause += each[0] in _JOINING
                tokens.append(Token(each[0][:_LONGEST_WORD], sentence, clause))
        if end >= 0:
            tokens.append(Token(f"<{value.shape if value else 'place'}>", sentence, clause, value))
            position = max(position, end)
    half = _MOST_TOKENS // 2
    return [t for i, t in enumerate(tokens) if t.value or not half <= i < len(tokens) - half]


def parts_of(tokens: Sequence[Token]) -> list[list[Token]]:
    """The clauses, or the sentences where the clauses are many; none if there is only one."""
    parts = [list(each) for _, each in groupby(tokens, lambda token: token.clause)]
    if len(parts) > _MOST_PARTS:
        parts = [list(each) for _, each in groupby(tokens, lambda token: token.sentence)]
    if len(parts) > _MOST_PARTS:
        parts = parts[: _MOST_PARTS // 2] + parts[-_MOST_PARTS // 2 :]
    return parts if len(parts) > 1 else []


def _is_abbreviation(tokens: list[Token]) -> bool:
    return bool(tokens) and tokens[-1].word in _ABBREVIATIONS


def _stem(word: str) -> str:
    return word if word[0] == "<" else word[:5]


@lru_cache(maxsize=2048)
def _pieces(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    runs = (padded[i : i + n] for n in (3, 4, 5) for i in range(len(padded) - n + 1))
    return (padded,) if word[0] == "<" else (padded, *runs)


def passage_features(tokens: Sequence[Token], plain: str, after: str) -> set[str]:
    """The model's features of a sentence or a whole message."""
    words: list[str] = []
    for token in tokens:
        if (value := token.value) and value.shape in _KEEP_WORDS:
            words += re.findall("[a-z]+", plain[value.start : value.end])[:_SHORT]
        words.append(token.word)
    stems, shown = [_stem(word) for word in words], after.partition(":")[0]
    features = {f"#after={after}", f"#after={shown}", f"#length={min(len(words), 12).bit_length()}"}
    features.update(f"{a}_{b}" for a, b in pairwise(["^", *stems, "$"]))
    if len(words) <= _SHORT:
        features.add(f"#all={' '.join(word for word in words if word != '?')}")
        features.update(f"#{after}+{stem}" for stem in stems)
    features.update(f"{shown}~{group}" for word in words for group in groups_of(word))
    denied = {token.clause for token in tokens if _is_negation(token.word)}
    asking = {token.clause for token in tokens if token.word == "?"}
    asking = asking or {token.clause for token in tokens[-1:]}
    for token in tokens:
        features.update(_in_clause(token.word, token.clause in denied, token.clause in asking))
    features.update(_pairs(tokens))
    return features.union(*map(_pieces, words))


@lru_cache(maxsize=2048)
def _is_negation(word: str) -> bool:
    return _NEGATION.fullmatch(word) is not None


@lru_cache(maxsize=2048)
def _in_clause(word: str, denied: bool, asking: bool) -> tuple[str, ...]:
    """A word counts apart where its clause denies something, and where it is the one that asks."""
    meanings = (_stem(word), *(f"~{group}" for group in groups_of(word)))
    signs = ("-" if denied else "+", "?")[: 1 + asking]
    return (*meanings[1:], *(sign + meaning for sign in signs for meaning in meanings))


def _pairs(tokens: Sequence[Token]) -> Iterator[str]:
    """Telling words near each other in a sentence, whatever stands between them."""
    telling = [
        ((groups_of(token.word) or (token.word,))[0], token.sentence)
        for token in tokens
        if groups_of(token.word) or token.word[0] == "<" or token.word in _ASKING
    ]
    for index, (first, sentence) in enumerate(telling):
        following = telling[index + 1 : index + 4]
        yield from (f"{first}~{second}" for second, its in following if its == sentence)


def value_features(
    tokens: Sequence[Token], index: int, found: Found, after: str, earlier: Sequence[str]
) -> set[str]:
    """The model's features of one value.

    For the value at `index`. `earlier` are the roles of the values before it.
    """
    here = tokens[index]
    assert here.value is not None
    shape = here.value.shape
    own = list(_own_features(here.value, found))
    alone = sum(not token.value for token in tokens) <= 2
    nth = sum(token.word == here.word for token in tokens[:index])
    last = earlier[-1] if earlier else "none"
    features = {
        *own,
        f"after={after}",
        f"after={after.partition(':')[0]}+{shape}",
        f"after={after}+{own[1]}",
        f"after={after}+{shape}+{min(nth, 2)}+{alone}",
        f"last={last}",
        f"last={last}+{own[1]}",
        *(f"earlier={role}" for role in earlier),
    }
    left = [_stem(token.word) for token in tokens[max(0, index - 3) : index]][::-1] + ["^"] * 3
    right = [_stem(token.word) for token in tokens[index + 1 : index + 4]] + ["$"] * 3
    features |= {f"L1={left[0]}", f"L2={left[1]}", f"L12={left[0]}_{left[1]}"}
    features |= {f"R1={right[0]}", f"R2={right[1]}", f"R12={right[0]}_{right[1]}"}
    features |= {f"L1={left[0]}+{shape}", f"R1={right[0]}+{shape}", f"LR={left[0]}_{right[0]}"}
    features.add(f"last={last}+L1={left[0]}")
    for step, side in ((-1, "l"), (1, "r")):
        features.update(_words_beside(tokens, index, step, side))
    return features


def _words_beside(tokens: Sequence[Token], index: int, step: int, side: str) -> Iterator[str]:
    """Words count apart by how near they are: in the clause, the sentence, or the message."""
    here, passed = tokens[index], False
    for distance, token in enumerate(
        tokens[index + step :: step][:40] if index + step >= 0 else ()
    ):
        word = token.word
        yield f"m:{_stem(word)}"
        for group in groups_of(word):
            yield f"m~{group}"
            if token.sentence == here.sentence:
                yield from (f"s{side}~{group}", f"n{side}~{group}")[: 1 + (distance < 4)]
            if token.clause == here.clause and not passed:
                yield f"c{side}~{group}"
        if token.sentence == here.sentence:
            yield f"s{side}:{_stem(word)}"
        if token.clause == here.clause:
            yield f"c:{word if word[0] == '<' else word[:4]}"
            if not passed:
                yield f"c{side}:{word}"
            if _is_negation(word):
                yield f"c{side}:denial"
        if distance < 4 and token.sentence == here.sentence:
            yield f"n{side}:{word if word[0] == '<' else word[:6]}"
            yield f"n{side}:{word[:3]}"
        passed = passed or token.word == here.word


def _own_features(value: Value, found: Found) -> Iterator[str]:
    """The shape first, and then the most telling thing about the value itself."""
    parsed, shape = value.parsed, value.shape
    typed = found.message.plain[value.start : value.end]
    yield f"shape={shape}"
    if isinstance(parsed, Quantity):
        size = log(max(float(parsed.value), 0.1))
        yield f"{shape}:{parsed.unit}:{round(size)}"
        yield from (f"size={round(size * 2)}", f"size~{int(size * 2)}", f"size4={round(size * 4)}")
        yield f"zeros={sum(not parsed.value % 10**n for n in range(4))}"
        yield f"words={parsed.number.in_words}+{parsed.value < 10}"
        if typed.isdigit() and 2015 <= parsed.value <= 2035:
            yield "year"
    elif isinstance(parsed, Duration):
        yield f"{shape}:{parsed.lead}:{parsed.counted}"
        yield f"years={min(round(parsed.years * 2), 8)}"
    elif isinstance(parsed, Day):
        yield f"{shape}:{bool(parsed.day)}:{bool(parsed.year)}"
        yield from (f"day={parsed.day}", f"month={parsed.month}", f"year={parsed.year}")
    elif isinstance(parsed, NamedDay):
        yield f"{shape}:{parsed.found.lastgroup}"
    else:
        yield f"{shape}:{parsed if shape is Shape.SUPPLIER else typed[:12]}"
        yield f"capital={found.message.raw[value.start].isupper()}+{shape}"
    yield from (f"own:{word[:6]}" for word in re.findall("[a-z]+", typed)[:_SHORT])
    if shape is Shape.SUPPLIER:
        yield f"ending={typed[-2:]}"
