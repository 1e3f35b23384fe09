"""Holds the API's table of who hears each event against the engine. An effect of each sort gets a
callback for every key, and plays a battle in which as much as possible happens."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SCHEMA = Path(__file__).resolve().parents[3] / "schema/battle"
PREFIXES = ["", "ally", "any", "field", "foe", "side", "source"]
# A sort, an event and a prefix.
Cell = tuple[str, str, str]

# How each sort that lasts is put in place for $mon. The others are part of the set-up.
PUT = {
    "status": "set_status: $mon probe",
    "volatile": "add_volatile: $mon probe",
    "side condition": "add_side_condition: $mon.side probe",
    "slot condition": "add_slot_condition: $mon.side $mon.position probe",
    "weather": "set_weather: probe",
    "terrain": "set_terrain: probe",
    "pseudo-weather": "add_pseudo_weather: probe",
}
AIMS = {"move aimed at Mons": "Normal", "move aimed at a side": "FoeSide",
        "move aimed at the field": "Field", "secondary effect": "Normal"}
SORTS = [*PUT, *AIMS, "ability", "item", "species", "type", "built-in condition", "clause"]
# What the probes are besides.
ALSO = {"item": ["bag item"], "secondary effect": ["move with an effect on its user"]}
ALSO |= {sort: ["damaging move", "move with an effect on its user"] for sort in list(AIMS)[:3]}
ALSO |= {sort: ["activated condition"] for sort in [*PUT, "type", "built-in condition"]}

# No key can give the first three a prefix, and Speed has a source only if a move attacks with it.
PARTLY_PLAYED = ["EndBattle", "EndTurn", "StartUsingMove", "ModifySpe"]
# Audiences, each with a sort that these battles do not bring within its reach.
NOT_PLAYED = [("hit on a side", "secondary effect"), ("hit on the field", "secondary effect"),
              ("member check", "status")]
FEWEST_EVENTS = 180

QUERIES = """is_asleep is_away_from_field is_behind_substitute is_choice_locked is_grounded
is_immune_to_entry_hazards is_semi_invulnerable is_soundproof weight berry_eating_health
effective_item effective_ability effective_terrain""".split()
DEEDS = [f"$answer{index} = $target.{name}" for index, name in enumerate(QUERIES)] + """
move_makes_contact: $move
$weather = $field.effective_weather
$rain = $weather.is_defined and $weather.is_raining
$sun = $weather.is_defined and $weather.is_sunny
$snow = $weather.is_defined and $weather.is_snowing
activate_ability: $target
activate_applying_effect: $target probe
activate_applying_effect: $target probe2
activate_applying_effect: $target blob
run_event: Weather
run_event: AfterSubstituteDamage
$special = func_call(get_stat: $target spa) + func_call(get_stat: $target spd)
boost: $target 'atk:1'
heal: $target 1
restore_pp: $target strike 1
increase_friendship: $target 1 1 1
add_volatile: $target marker
remove_volatile: $target marker
add_side_condition: $target.side marker
add_slot_condition: $target.side 0 marker
add_pseudo_weather: marker
add_type: $target Fire
set_types: $target [Normal]
run_event_for_mon: DragOut
run_event_for_mon: Flinch
run_event_for_mon: StallMove
run_event_for_each_active_mon: Weather
use_item: $source
set_item: $source spare
eat_item: $target
set_item: $target spare
take_item: $target
set_ability: $target plain
set_status: $source marker
cure_status: $source
set_weather: marker
$felt = func_call(effective_weather: $target)
clear_weather
set_terrain: marker
$ground = $target.effective_terrain
clear_terrain
remove_volatile: $target probe
remove_side_condition: $target.side probe
remove_slot_condition: $target.side 0 probe
remove_pseudo_weather: probe
""".strip().split("\n")


def read(pattern: str, section: str) -> dict[str, Any]:
    files = [json.loads(path.read_text()) for path in sorted(SCHEMA.glob(pattern))]
    return {key: value for file in files for key, value in file.get(section, {}).items()}


def read_audiences() -> dict[str, set[Cell]]:
    meaning = read("meaning-e*.json", "meaning")

    def expand(names: list[str]) -> set[str]:
        return {sort for name in names
                for sort in (expand(meaning["sort_sets"][name[1:]]) if name[0] == "@" else [name])}

    hearers: dict[str, set[tuple[str, str]]] = {}
    for name, audience in meaning["audiences"].items():
        pairs = {(sort, prefix) for prefix, sorts in audience.get("hearers", {}).items()
                 for sort in expand(sorts)} | hearers.get(audience.get("like"), set())
        hearers[name] = {pair for pair in pairs if pair[0] not in audience.get("except", [])}
    return {name: {(sort, event, prefix) for sort, prefix in hearers[name]
                   for event in audience["events"]}
            for name, audience in meaning["audiences"].items()}


def listen_to_all() -> dict[str, list[str]]:
    callbacks = {}
    for event, declared in read("events-*.json", "events").items():
        words = "".join("_" + each.lower() if each.isupper() else each for each in event)
        words = "_" + declared.get("key", words[1:]).removeprefix("on_")
        takes_prefix = words.split("_")[1] not in ["start", "restart", "residual", "end"]
        for prefix in PREFIXES if takes_prefix else [""]:
            answer = ["return $problems"] if event.startswith("Validate") else []
            key = f"on_{prefix}{words}" if prefix else f"on{words}"
            callbacks[key] = [f"log: heard '{event}:{prefix}'", *answer]
    # Without its input, a move's on_damage is read as a former name of on_move_damage.
    callbacks["on_damage"].append("return $damage")
    return callbacks


def make_content(sort: str, callbacks: dict[str, list[str]]) -> dict[str, Any]:
    def effect(*sorts: str) -> dict[str, Any]:
        return {"callbacks": callbacks} if sort in sorts else {}

    def move(**fields: Any) -> dict[str, Any]:
        return {"name": "Move", "category": "Physical", "primary_type": "Normal", "pp": 9,
                "base_power": 5, "accuracy": 100, "target": "Normal", "flags": ["Contact"],
                "will_crit": True, "user_effect": {}, **fields}

    def condition(scripts: dict[str, Any]) -> dict[str, Any]:
        return {"name": "Condition", "condition_type": "Built-in", "condition": scripts}

    def script(lines: list[Any]) -> dict[str, Any]:
        return move(category="Special", effect={"callbacks": {"on_hit": lines}})

    stats = dict.fromkeys(["hp", "atk", "def", "spa", "spd", "spe"], 80)
    put = [PUT.get(sort, "log: nothing")] * 2
    return {
        "conditions.json": {"probe": condition({"duration": 9, **effect(*PUT)}),
                            "marker": condition({"duration": 9}),
                            "normaltype": condition(effect("type")),
                            "mon": condition(effect("built-in condition"))},
        "clauses.json": {"probe2": {"name": "Probe2", "description": "",
                                    "effect": effect("clause")}},
        "abilities/a.json": {"plain": {"name": "Plain", "flags": []},
                             "gift": {"name": "Gift", "flags": [], "effect": effect("ability")}},
        "items/a.json": {"spare": {"name": "Spare", "flags": []},
                         "charm": {"name": "Charm", "flags": [], "target": "Active",
                                   "effect": effect("item")}},
        "mons/a.json": {"blob": {
            "name": "Blob", "base_species": "Blob", "class": "", "color": "Blue", "height": 1,
            "primary_type": "Normal", "abilities": ["Gift"], "base_stats": stats, "weight": 1,
            "gender_ratio": 255, "catch_rate": 1, "base_exp_yield": 1, "ev_yield": {},
            "leveling_rate": "Fast", "egg_groups": [], "hatch_time": 1, "base_friendship": 1,
            "effect": effect("species")}},
        "moves/a.json": {
            "struggle": move(),
            "put": script(["foreach $mon in func_call(all_active_mons):", put]),
            "strike": move(target=AIMS.get(sort, "Normal"), effect=effect(*list(AIMS)[:3]),
                           secondary_effects=[{"user": {}, "effect": effect("secondary effect")}]),
            "wall": move(target="AllySide"), "sky": move(target="Field"),
            "miss": move(accuracy=0), "stir": script(DEEDS), "fell": script(["faint: $target"])},
    }


def make_battle(sort: str) -> dict[str, Any]:
    mon = {"name": "Blob", "species": "Blob", "ability": "Gift", "item": "Charm", "level": 50,
           "moves": ["put", "strike", "wall", "sky", "miss", "stir", "fell"]}
    team = {"members": [mon] * 3, "bag": {"items": {"Charm": 1}}}
    sides = {f"side_{number}": {"name": name, "players": [{"id": name, "name": name, "team": team}]}
             for number, name in [(1, "a"), (2, "b")]}
    rules = ["Probe2", "Bag Items"]
    steps = [{"do": "validate", "player": "a"}, {"do": "start"}]
    aim = ",1" if AIMS.get(sort, "Normal") == "Normal" else ""
    for choice in ["move 0,1;pass", f"move 1{aim};move 2", "move 3;move 4,1", "item charm;pass",
                   "pass;switch 2", "move 0,1;move 6,2", "move 5,1;pass"]:
        steps.append({"do": "choose", "player": "a", "choice": choice})
        # The second is refused unless a Mon has fainted.
        steps += [{"do": "choose", "player": "b", "choice": choice}
                  for choice in ["pass;pass", "switch 2"]]
    return {"options": {"seed": 1, "format": {"battle_type": "Doubles", "rules": rules}, **sides},
            "engine": {"allow_pass_for_unfainted_mon": True, "validate_teams": False},
            "steps": [*steps, {"do": "auto_end"}]}


def play(fxdb: str, sort: str, callbacks: dict[str, list[str]]) -> set[tuple[str, str]]:
    """The events and prefixes that an effect of the sort hears."""
    with tempfile.TemporaryDirectory() as folder:
        files = {f"root/{name}": value for name, value in make_content(sort, callbacks).items()}
        for name, value in (files | {"battle.json": make_battle(sort)}).items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(json.dumps(value))
        build = ["build", "root", "-o", "pack", "--allow", "unheard-callback"]
        for command in [build, ["replay", "pack", "battle.json", "--record"]]:
            result = subprocess.run([fxdb, *command], cwd=folder, capture_output=True, text=True)
            assert result.returncode == 0, result.stderr
    lines = [line for step in json.loads(result.stdout)["steps"] for line in step.get("log", [])]
    pairs = [line.split("|")[1].partition(":") for line in lines if line.startswith("heard|")]
    return {(event, prefix) for event, _, prefix in pairs}


def main(fxdb: str) -> int:
    audiences = read_audiences()
    table = {cell for cells in audiences.values() for cell in cells}
    callbacks = listen_to_all()
    problems = []
    heard: set[Cell] = set()
    for sort in SORTS:
        for event, prefix in sorted(play(fxdb, sort, callbacks)):
            cells = {(each, event, prefix) for each in [sort, *ALSO.get(sort, [])]}
            heard |= cells
            if not cells & table:
                problems.append(f"the table lacks {sort}, {event}, '{prefix}'")

    fired = {event for _, event, _ in heard}
    prefixed = {cell[1:] for cell in heard}
    for event, prefix in sorted({cell[1:] for cell in table if cell[1] in fired} - prefixed):
        if event not in PARTLY_PLAYED:
            problems.append(f"nothing heard {event} with the prefix '{prefix}'")
    for name, cells in audiences.items():
        silent = {(sort, prefix) for sort, event, prefix in cells if event in fired}
        silent -= {(sort, prefix) for sort, _, prefix in cells & heard}
        problems += [f"in '{name}', {pair} heard nothing" for pair in sorted(silent)
                     if (name, pair[0]) not in NOT_PLAYED]
    events = set(read("events-*.json", "events"))
    problems += [f"{event} has no audience" for event in events - {cell[1] for cell in table}]
    print(*problems, sep="\n")
    print(f"Played {len(fired)} of {len(events)} events, and {len(table & heard)} of the table's "
          f"{len(table)} cells. Not played:", *sorted(events - fired))
    return 1 if problems or len(fired) < FEWEST_EVENTS else 0


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).resolve())))
