"""Random checkouts, edits, patterns and flags."""
import os
import shutil

WORDS = ["foo", "Foo", "bar", "foobar", "größe", "GRÖSSE", "день", "x", "a_b", "12", "٣", "K", "ſ",
         "é", "-", ".", "(", " ", " ", " ", "\t", "zebra", "quokka", "😀"]
NAMES = ["a", "b.c", "c.h", "B.C", "d.txt", ".e", ".f.c", "Makefile", "g h", "é.py", "a-b", "a.b",
         "i.o"]
FOLDERS = ["a", "src", "lib", ".dot", "build", "src.d"]
OUTER_RULES = [".ignore", ".gitignore", "home/.config/git/ignore"]
RULES = ["*.o", "*.c", "!b.c", "/a", "a", "build/", "src/*", "/src/a", "lib/**", "**/a", "a/**/b.c",
         "!.e", "*.[ch]", "[!a-c]*", "{a,d.txt}", "?", "!*/", "*", "!*.h", "# a", "", "g\\ h", "a ",
         "src/lib/", "!/build", "\\!a", "*.C\r", "./a", "**", "a**", "[", "!.dot", "/*/a", "/"]
ATOMS = ["foo", "bar", "zebra", "quokka", "größe", "день", "o", "F", "x", "k", "é", " ", ".", r"\.",
         r"\w", r"\W", r"\d", r"\s", r"\S", "[a-f]", "[^a-z]", "[[:alpha:]]", r"[\w&&[^o]]", r"\pL",
         r"\p{Cyrillic}", r"\P{Ll}", r"[\d\-.]", r"\x20", r"\u{e9}", "(?i:foo)", r"(?-u:\w)",
         r"(?-u:\xC3)", "(?-u:.)", "[a-z--o]", "(?x: f o )", r"\p{Lu}"]
REPEATS = [""] * 8 + ["*", "+", "?", "{2}", "+?"]
EDGES = ["^", "$", r"\b", r"\b", r"\B", r"(?-u:\b)"]
BAD = ["(", ")", "[a", "a{", "a{2,1}", "*", r"\1", r"\e", "(?=a)", "[z-a]", r"\p{Nope}", "(?z)",
       "\\"]


def text(chance):
    newline = chance.choice(["\n"] * 5 + ["\r\n"])
    lines = ["".join(chance.choices(WORDS, k=chance.choice([0, 1, 2, 4, 9])))
             for _ in range(chance.choice([0, 1, 3, 8, 20]))]
    whole = newline.join(lines) + chance.choice([newline] * 3 + [""])
    kind = chance.randrange(40)
    if kind == 0:
        return ("\ufeff" + whole).encode(chance.choice(["utf-8", "utf-16-le", "utf-16-be"]))
    data = whole.encode()
    if kind in (1, 2, 3):  # This crosses the end of the first buffer.
        data += b"filler line\n" * chance.randrange(5430, 5470) + data
    if kind in (3, 4, 5, 6):
        at = chance.randrange(max(0, len(data) - 200), len(data) + 1)
        data = data[:at] + chance.choice([b"\0", b"\0", b"\xff"]) + data[at:]
    return data


def path(chance):
    return os.path.join(*chance.choices(FOLDERS, k=chance.randrange(3)), chance.choice(NAMES))


def rules(chance):
    return "".join(rule + "\n" for rule in chance.choices(RULES, k=chance.randrange(4))).encode()


def write(file, data):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)


def edit_unseen(file, chance):
    """Keeps the file's size and modification time."""
    before = file.stat()
    data = file.read_bytes()
    file.write_bytes((chance.choice([b"zebra", b"quokka"]) + data)[:len(data)])
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def edit(root, chance):
    """Makes one change, unless what it has drawn cannot be done."""
    file, other = root / path(chance), root / path(chance)
    known = sorted(each for each in root.rglob("*") if ".sufx" not in each.parts)
    old = chance.choice(known or [file])
    folder = root.joinpath(*chance.choices(FOLDERS, k=chance.randrange(3)))
    changes = [
        *[lambda: write(file, text(chance))] * 8,
        lambda: write(folder / ".gitignore", rules(chance)),
        lambda: write(folder / chance.choice([".ignore", ".rgignore"]), rules(chance)),
        lambda: write(chance.choice([root, root, folder]) / ".git/info/exclude", rules(chance)),
        lambda: write(root.parent / chance.choice(OUTER_RULES), rules(chance)),
        lambda: old.write_bytes(old.read_bytes() + text(chance)),
        lambda: edit_unseen(old, chance),
        lambda: edit_unseen(old, chance),
        lambda: (write(other, text(chance)), other.rename(old)),
        lambda: old.rename(chance.choice([file, folder])),
        lambda: old.unlink() if old.is_symlink() or old.is_file() else shutil.rmtree(old),
        lambda: file.symlink_to(os.path.relpath(old, file.parent)),
        lambda: file.hardlink_to(old),
    ]
    try:
        chance.choice(changes)()
    except (OSError, RuntimeError):
        pass


def pattern(chance, depth=2):
    if chance.random() < 0.02:
        return chance.choice(BAD + [""] * 4)
    parts = []
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        draw = chance.random()
        if draw < 0.15:
            parts.append(chance.choice(EDGES))
            continue
        if draw < 0.3 and depth:
            inner = "|".join(pattern(chance, depth - 1) for _ in range(chance.randint(1, 2)))
            parts.append(chance.choice(["(", "(?:"]) + inner + ")" + chance.choice(["", "", "?"]))
        else:
            parts.append(chance.choice(ATOMS) + chance.choice(REPEATS))
    return "".join(parts)


CHOOSING = ["--hidden", "-u", "-uu", "-uuu", "--no-ignore", "--no-ignore-vcs", "--no-ignore-dot",
            "--no-ignore-parent", "--no-ignore-global", "--no-ignore-exclude", "--no-require-git",
            "-L", "-g*.c", "-g!*.h", "-gsrc/**", "-g!lib", "-g/a", "--iglob=b.c", "-tc", "-Tc",
            "-tmake", "-tall", "--max-depth=1", "--max-depth=2", "--max-filesize=40",
            "--ignore-file=../more", "--ignore-file-case-insensitive", "-a", "--binary",
            "--no-hidden"]
MATCHING = ["-F", "-i", "-S", "-s", "-w", "-x", "-v", "-U", "--multiline-dotall", "--crlf", "-m1",
            "-m2", "--no-unicode", "--no-mmap"]
PRINTING = ["-n", "-N", "-H", "-I", "-b", "-o", "-c", "-l", "-q", "-0", "-p", "-r<$0$1>",
            "--replace=", "-M9", "--max-columns-preview", "-A1", "-B2", "-C1", "--column",
            "--vimgrep", "--heading", "--no-heading", "--color=always", "--json", "--count-matches",
            "--files-without-match", "--include-zero", "--trim", "--passthru", "--stats",
            "--context-separator=", "--no-context-separator", r"--field-match-separator=\t",
            "--field-context-separator=+", "--path-separator=:", "--colors=match:bg:1,2,3",
            "--colors=path:none"]


def arguments(chance):
    flags = [flag for group, most in ((CHOOSING, 2), (MATCHING, 2), (PRINTING, 4))
             for flag in chance.sample(group, chance.randint(0, most))]
    if chance.random() < 0.1:
        return [flag for flag in flags if flag in CHOOSING or flag == "-0"] + ["--files"]
    for _ in range(chance.choice([1, 1, 1, 2])):
        is_rare = chance.random() < 0.4
        flags += ["-e", chance.choice(["zebra", "quokka", "größe"]) if is_rare else pattern(chance)]
        if "-U" in flags and chance.random() < 0.6:
            flags[-1] += chance.choice([r"\n", r"\s+", r"\n.*\n"]) + chance.choice(["", *ATOMS[:4]])
    return flags
