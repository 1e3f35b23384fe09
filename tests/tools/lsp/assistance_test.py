"""Completion, hover and signature help, through the server. In each text, `|` is the cursor."""

import json
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from client import Client, apply_edits, index_at, position_at, text_in, write_files

PROJECT = Path(__file__).resolve().parents[3]
MOVES = "mod/moves/new.json"
ABILITIES = "mod/abilities/new.json"
CONDITIONS = "mod/conditions.json"
SPECIES = "mod/mons/new.json"
CARDS = "content/cards/new.json"


def move(name: str, **more: object) -> dict[str, object]:
    return {"name": name, "category": "Status", "primary_type": "Normal", "accuracy": "exempt",
            "pp": 5, "target": "Normal", "flags": [], **more}


BASE = {
    "base/moves/old.json": {
        "jab": move("Jab"),
        "10tons": move("<b>[Ten](x) *Tons*"),
        "wall": move("Wall", target="AllySide", hit_effect={"side_condition": "wall"},
                     condition={"duration": 5}),
        "daze": move("Daze", hit_effect={"volatile_status": "daze"},
                     condition={"callbacks": {"on_start": "$effect_state.depth = 1"}}),
        **{f"filler{number}": move("Filler") for number in range(300)}},
    "base/conditions.json": {
        "burn": {"name": "Burn", "condition_type": "Status",
                 "condition": {"callbacks": {"on_residual": "damage: 1"}}},
        "template": {"name": "Template", "condition_type": "Built-in",
                     "condition": {"callbacks": {"on_start": "log: begun"}}},
        "drizzle": {"name": "Drizzle", "condition_type": "Weather", "condition": {}}},
}


def in_move(fields: str) -> tuple[str, str]:
    return MOVES, '{"fresh": {' + fields


def in_script(statements: str) -> tuple[str, str]:
    return in_move('"effect": {"callbacks": {"on_hit": ["' + statements)


def in_card(fields: str) -> tuple[str, str]:
    return CARDS, '{"fresh": {' + fields


# The place, labels that are offered, and labels that are not.
COMPLETIONS = [
    (in_move('"name": "F", "|", "pp": 5}}'), "base_power $patch $copy", "name pp on_hit $set"),
    (in_move('// "pp": {\n "name": "F" /* ] */ "ba|'), "base_power pp", "name"),
    (in_move('"ba|, "pp": 5}}'), "base_power", "pp"),
    (in_move('"name": "F", // |'), "", "pp"),
    (in_move('"secondary_effects": [{"target": {|'), "status boosts", "base_power $set"),
    (in_move('"category": "|'), "Physical Status", "Fire"),
    (in_move('"flags": ["Contact", |'), "Protect", "Physical"),
    (in_move('"hit_effect": {"force_switch": |'), "true false", ""),
    (in_move('"hit_effect": {"status": "|'), "burn", "drizzle daze jab"),
    (in_move('"hit_effect": {"volatile_status": "|"}, "condition": {}}}'), "daze fresh", "wall"),
    (in_move('"$copy": "ja|'), "jab", "burn filler1"),
    (in_move('"$patch": true, "base_power": {"|'), "$add $scale $set $remove", "$drop"),
    (in_move('"flags": {"|"}, "$patch": true}}'), "$add $drop", "$scale"),
    (in_move('"$patch": true, "flags": {"$add": ["|'), "Contact", "$add"),
    ((MOVES, '{"wa|'), "wall", "burn"),
    ((SPECIES, '{"cub": {"learnset": {"Jab": [], "j|'), "", "jab burn"),
    ((SPECIES, '{"cub": {"learnset": {"j|'), "jab", "burn"),
    (("mod/aliases.json", '{"poke": "ja|'), "jab", ""),
    (("mod/type-chart.json", '{"types": {"Fire": {"|'), "Water", "types"),

    (in_move('"effect": {"|'), "callbacks delegates on_hit", "base_power"),
    (in_move('"target": "Normal", "effect": {"on_try_hit": [], "callbacks": {"|'),
     "on_hit", "on_try_hit on_hit_field on_residual on_foe_try_hit"),
    (in_move('"effect": {"callbacks": {"|": []}}, "target": "Field"}}'), "on_hit_field", ""),
    ((ABILITIES, '{"a": {"effect": {"callbacks": {"on_|'),
     "on_residual on_source_modify_damage on_ally_modify_atk", "on_hit_field on_side_start"),
    ((MOVES, '{"wall": {"$patch": true, "condition": {"callbacks": {"|'), "on_side_start", ""),
    ((CONDITIONS, '{"c": {"condition_type": "Weather", "condition": {"callbacks": {"|'),
     "on_field_start", "on_side_start"),
    (in_move('"effect": {"on_hit": {"order": 1, "|'), "program priority", "order"),
    (in_move('"effect": {"delegates": ["|'), "movecondition: burn", "jab"),
    (in_move('"effect": {"delegates": ["movecondition:|'), "daze wall", "jab burn"),
    (in_move('"effect": {"delegates": ["condition:burn;|'), "on_residual", "on_hit"),
    (in_move('"effect": {"delegates": ["condition:burn;on_residual=>|'), "on_hit", "burn"),

    (in_script("|"), "if foreach heal $target", "and true"),
    (in_script("# |"), "", "heal"),
    (in_script("$x = func_call(|"), "has_type", "if log"),
    (in_script('$n = 1", "broken (", "if $|", "$later = 2"]}}}}'), "$n $target", "$later $damage"),
    (in_move('"effect": {"on_activate": {"metadata": {"parameters": ["gift"]}, "program": "$|'),
     "$gift", "$damage"),
    (in_script("if $target.hp > 1 |"), "and or", "in heal"),
    (in_script("foreach $m |"), "in", "and"),
    (in_script("else |"), "if", "and"),
    (in_script("if !(1 < $target.|"), "hp is_defined", "base_power length"),
    (in_script("$move.|"), "base_power", "hp"),
    (in_script('foreach $m in func_call(all_active_mons):", ["$a = $m", "log: $a.|'), "hp", "pp"),
    (in_script("log: from:$target.|"), "name", ""),
    (in_move('"effect": {"on_hit": {"program": "heal: $target.|'), "max_hp", ""),
    (in_move('"effect": {"on_start": "$effect_state.count = 1", "on_hit": "$effect_state.|'),
     "count duration", "depth"),
    (in_script("$s = func_call(volatile_status_effect_state: $target daze)\", \"$s.|"),
     "depth", ""),
    (in_script("set_status: $target |"), "burn $source func_call", "drizzle daze jab template"),
    (in_script("add_volatile: $target tem|"), "template", "burn"),
    (in_script("add_volatile: $target '|"), "daze", "burn wall $source"),
    (in_script("add_volatile: $target daze |"), "link", "burn"),
    (in_script("if func_call(has_type: $target |"), "Fire", "burn"),
    (in_script("if $target.status == |"), "burn", "drizzle"),
    (in_script('if [Status, |] has $move.category:"'), "Physical", "Fire"),
    (in_script("if $target.types has |"), "Fire", "Physical"),
    (in_script("$move.category = |"), "Special", "Fire"),
    (in_script("boost: $target |"), "atk:", ""),
]

CARD_COMPLETIONS = [
    (in_card('"|'), "name effect", "pp"),
    (in_card('"effect": {"callbacks": {"on_play": [], "|'), "on_upkeep on_struck", "on_play"),
    (in_card('"effect": {"on_struck": "return $|'), "$damage $owner", "$target"),
    (in_card('"effect": {"on_play": "say: $|'), "$owner", "$damage"),
    (in_card('"effect": {"on_play": "strike: $owner.foe.|'), "life foe", "hp"),
    (in_card('"effect": {"on_play": "|'), "strike say", "heal"),
]

# The place, a label, and how the text ends once that is accepted.
INSERTIONS = [
    (in_move("|"), "pp", '{"pp": '),
    (in_move('"p|'), "pp", '{"pp": '),
    (in_move('"p|x": 1'), "pp", '{"pp": 1'),
    (in_move('"category": Ph|}'), "Physical", ': "Physical"}'),
    (in_script("log: '😀\\u00e9\\\\\\\\' $ta|rg.hp\""), "$target", "\\\\' $target.hp\""),
    (in_script("if func_call(has_move: $target 10t|"), "10tons", "$target '10tons'"),
    (in_script("set_status: $target 'b|"), "burn", "$target 'burn'"),
    (in_script("set_status: $target 'b|'\""), "burn", "$target 'burn'\""),
]

# The place, the word that is explained, and parts of the explanation.
HOVERS = [
    (in_move('"base_p|ower": 1'), "base_power", ["`move.base_power` (field)", "whole number"]),
    (in_move('"category": "phys|ical"'), "physical", ["`Physical`"]),
    (in_move('"$copy": "10t|ons"'), "10tons", ["(move)", r"&#60;b&#62;\[Ten\](x) \*Tons\*"]),
    (in_move('"effect": {"on_foe_try_h|it": []'), "on_foe_try_hit", ["(event)", "Prefix foe"]),
    (in_move('"effect": {"delegates": ["condition:bu|rn"'), "burn", ["(condition)", "Burn"]),
    (in_script('he|al: $target 1"'), "heal", ["(function)", "Usage"]),
    (in_script('heal: |$target 1"'), "$target", ["(variable)", "a mon"]),
    (in_script('$l|eft = $target.hp"'), "$left", ["a number"]),
    (in_script('foreach $|m in func_call(all_active_mons):"'), "$m", ["a mon"]),
    (in_script('heal: $target.max|_hp"'), "max_hp", ["`mon.max_hp` (member)"]),
    (in_script('set_status: $target bu|rn"'), "burn", ["(condition)", "Name: Burn"]),
    (in_script('add_volatile: $target daze li|nk"'), "link", ["(tag)"]),
]

# The place, the function, and the active parameter.
SIGNATURES = [
    (in_script("heal: |"), "heal", "target"),
    (in_script("heal: $target |"), "heal", "amount"),
    (in_script("heal: 1/2|"), "heal", "amount"),
    (in_script("heal: $target.h|p"), "heal", "amount"),
    (in_script("heal: $target expr(1 + func_call(max: 1 |"), "max", ""),
    (in_script("heal: $target expr(func_call(max: 1 2) + |"), "heal", "amount"),
]

WHOLE = r'''{"é": {/* } */ "$copy": "jab", "flags": {"$add": ["Contact"]}, // "
 "effect": {"delegates": ["move:daze;on_hit=>"], "on_hit": {"program": [
  "foreach $m in [$target]:", ["log: a:$m.name 'b\\'\ud83d\ude00' -1/2"]]}}}}'''


def ask(client: Client, method: str, place: tuple[str, str]) -> Any:
    name, marked = place
    text = marked.replace("|", "")
    if name in client.texts:
        client.change(name, text)
    else:
        client.open(name, text)
    position = position_at(text, marked.index("|"))
    return client.request(f"textDocument/{method}", {**client.document(name), "position": position})


def check_completions(client: Client, cases: list[tuple[tuple[str, str], str, str]]) -> None:
    for place, wanted, unwanted in cases:
        labels = [item["label"] for item in ask(client, "completion", place)["items"]]
        assert len(labels) == len(set(labels)), (place, labels)
        assert set(wanted.split()) <= set(labels), (place, wanted, labels)
        assert not set(unwanted.split()) & set(labels), (place, unwanted, labels)


def check_insertions(client: Client) -> None:
    for place, label, end in INSERTIONS:
        items = {item["label"]: item for item in ask(client, "completion", place)["items"]}
        text = apply_edits(client.texts[place[0]], [items[label]["textEdit"]])
        assert text.endswith(end), (place, text)


def check_long_lists(client: Client) -> None:
    cut = ask(client, "completion", in_move('"$copy": "|'))
    assert cut["isIncomplete"] and len(cut["items"]) < 300
    narrowed = ask(client, "completion", in_move('"$copy": "filler29|'))
    assert len(narrowed["items"]) == 11, narrowed
    assert not ask(client, "completion", in_move('"category": "|'))["isIncomplete"]


def check_hovers(client: Client) -> None:
    for place, word, parts in HOVERS:
        hover = ask(client, "hover", place)
        assert hover and text_in(client.texts[place[0]], hover["range"]) == word, (place, hover)
        assert all(part in hover["contents"]["value"] for part in parts), (place, hover)
    assert ask(client, "hover", in_move('"name": "ja|b"')) is None


def check_signatures(client: Client) -> None:
    for place, function, parameter in SIGNATURES:
        answer = ask(client, "signatureHelp", place)
        assert answer and answer["signatures"][0]["label"].startswith(f"{function}:"), place
        active = answer["signatures"][0]["parameters"][answer["activeParameter"]]["label"]
        assert active.lstrip("[.").startswith(parameter), (place, answer)
    assert ask(client, "signatureHelp", in_script("if $target.|")) is None


def check_every_offset(client: Client) -> None:
    """At the end of each prefix, and within the whole, an edit holds the cursor."""
    for index in range(len(WHOLE) + 1):
        for rest in ("", WHOLE[index:]):
            place = MOVES, WHOLE[:index] + "|" + rest
            for item in ask(client, "completion", place)["items"][:1]:
                where = item["textEdit"]["range"]
                text = client.texts[MOVES]
                assert index_at(text, where["start"]) <= index <= index_at(text, where["end"])
                assert where["start"]["line"] == where["end"]["line"], place
        ask(client, "hover", place)
        ask(client, "signatureHelp", place)
    for deep in ("[" * 5000, '"effect": {"on_hit": "if ' + "(" * 5000):
        assert not ask(client, "completion", in_move(deep + "|"))["items"]


def main(command: str, folder: Path) -> None:
    write_files(folder / "battle", {
        "fxdb.json": '{"roots": ["base", "mod"]}', MOVES: "{}",
        **{name: json.dumps(entries) for name, entries in BASE.items()}})
    with Client(command, folder / "battle") as client:
        client.open(MOVES)
        assert client.diagnostics(MOVES) == []
        check_completions(client, COMPLETIONS)
        # Now the analysis is of files that do not parse.
        assert client.diagnostics(MOVES)
        check_completions(client, COMPLETIONS)
        check_insertions(client)
        check_long_lists(client)
        check_hovers(client)
        check_signatures(client)
        check_every_offset(client)

    shutil.copytree(PROJECT / "docs/duel", folder / "duel")
    write_files(folder / "duel", {"fxdb.json": '{"roots": ["content"], "api": "api.json"}'})
    with Client(command, folder / "duel") as client:
        check_completions(client, CARD_COMPLETIONS)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(sys.argv[1], Path(temporary).resolve())
