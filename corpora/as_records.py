"""Cuts standard input into records of 512 characters, and prints them as JSON Lines."""
import itertools
import json
import sys

with open(sys.stdin.fileno(), encoding="utf-8", errors="replace", newline="") as source:
    for number in itertools.count():
        if not (text := source.read(512)):
            break
        print(json.dumps({"id": f"linux-{number}", "text": text, "meta": {"language": "C"}}))
