"""Small games whose scripts call any function of the battle API in any event.

Mutating text seldom makes a call that passes the checker, so these start from ones that do.
"""

import json
import random
import re
from pathlib import Path
from typing import Any

SCHEMA = Path(__file__).resolve().parents[2] / "schema/battle"

OFTEN_FIRED = ["Start", "End", "Residual", "Hit", "TryHit", "UseMove", "BeforeMove", "AfterMove",
               "Damage", "DamagingHit", "SwitchIn", "SwitchOut", "Faint", "Update", "BasePower"]
IDS = {"move": ["jab", "hex", "struggle"], "ability": ["plain", "quirk"], "item": ["orb"],
       "species": ["blob"], "clause": ["rule"], "effect": ["fog", "rash", "jab", "quirk", "orb"]}
NUMBERS = ["0", "1", "2", "3", "9", "100", "255", "-1", "1/3", "65535", "4294967295",
           "9223372036854775807", "-9223372036854775807"]
MONS = ["$effect_target", "$event_origin", "func_call(sample: func_call(all_active_mons))",
        "func_call(sample: $effect_target.player.team)", "$effect_state.kept"]
MOVES = ["$battle.last_move", "$effect_target.last_move", "$effect_state.move",
         "func_call(new_active_move: jab $effect_target)"]
VALUES = {
    "mon": MONS, "active_move": MOVES, "effect": ["$this", *MOVES],
    "side": ["$effect_target.side", "$effect_target.foe_side"], "player": ["$effect_target.player"],
    "bool": ["true", "false"], "boost_table": ["$effect_target.boosts", "func_call(boost_table)"],
    "move_slot": ["func_call(sample: $effect_target.move_slots)"],
    "secondary_effect": ["func_call(secondary_hit_effect)"],
    "hit_effect": ["func_call(hit_effect)"], "string": ["jab", "fog", "''"],
    "event": [re.sub(r"(?<=.)([A-Z])", r"_\1", name).lower() for name in OFTEN_FIRED],
}


def section(name: str) -> dict[str, Any]:
    return {key: value for file in sorted(SCHEMA.glob("*.json"))
            for key, value in json.loads(file.read_text()).get(name, {}).items()}


EVENTS, FUNCTIONS, CONTEXTS, TYPES, ENUMERATIONS, TAG_SETS = map(
    section, ("events", "functions", "contexts", "types", "enumerations", "tag_sets"))


def expand(tags: list[str]) -> list[str]:
    return [tag for name in tags
            for tag in (expand(TAG_SETS[name[1:]]["tags"]) if name.startswith("@") else [name])]


class Game:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.variables: dict[str, str] = {}

    def value(self, declared: str) -> str:
        kind = self.random.choice(declared.split("|")).strip("?")
        in_scope = [f"${name}" for name, own in self.variables.items() if own.strip("?") == kind]
        if in_scope and self.random.random() < 0.6:
            return self.random.choice(in_scope)
        if kind.startswith("list<"):
            items = (self.value(kind[5:-1]) for _ in range(self.random.randrange(4)))
            return f"[{', '.join(items)}]"
        if kind.startswith("text<"):
            return self.random.choice(["'atk:2'", "'spe:-128'", "'with_flag:Contact'"])
        if kind.startswith("id"):
            return self.random.choice(IDS.get(kind[3:-1], IDS["effect"]))
        if kind in ENUMERATIONS:
            value = self.random.choice(ENUMERATIONS[kind]["values"])
            return f"'{value if isinstance(value, str) else value[0]}'"
        return self.random.choice(VALUES.get(kind, NUMBERS))

    def call(self) -> str:
        name = self.random.choice(list(FUNCTIONS))
        words = [self.value(parameter.partition(":")[2].strip(" ]"))
                 for parameter in FUNCTIONS[name].get("parameters", [])]
        tags = expand(FUNCTIONS[name].get("tags", []))
        words += [tag for tag in tags if self.random.random() < 0.15]
        return f"{name}: {' '.join(words)}" if words else name

    def use_of_member(self) -> str:
        owner = self.random.choice(["mon", "active_move", "effect", "side", "player"])
        name, member = self.random.choice(list(TYPES[owner]["members"].items()))
        kept = {"mon": "$effect_state.kept", "active_move": "$effect_state.move"}
        place = kept.get(owner, f"${owner}_seen")
        use = (f"{place}.{name} = {self.value(member['type'])}"
               if "write" in member.get("access", "") else f"$effect_state.{name} = {place}.{name}")
        return f"{place} = {self.value(owner)}\n{use}"

    def callback(self) -> tuple[str, list[str]]:
        name = self.random.choice(OFTEN_FIRED if self.random.random() < 0.5 else list(EVENTS))
        event = EVENTS[name]
        self.variables = (CONTEXTS.get(event.get("context"), {}).get("variables", {}) |
                          event.get("variables", {}) | event.get("inputs", {}))
        lines = [self.call() if self.random.random() < 0.75 else self.use_of_member()
                 for _ in range(self.random.randint(1, 2))]
        if "returns" in event and self.random.random() < 0.4:
            lines.append(f"return {self.value(event['returns'])}")
        key = event.get("key", "on" + re.sub(r"([A-Z])", r"_\1", name).lower())
        return key, "\n".join(lines).splitlines()

    def effect(self) -> dict[str, Any]:
        return {"callbacks": dict(self.callback() for _ in range(4))}

    def move(self, name: str, category: str, hit: dict[str, str]) -> dict[str, Any]:
        return {"name": name, "category": category, "primary_type": "Fire", "base_power": 70,
                "accuracy": 90, "pp": 9, "flags": [], "hit_effect": hit, "effect": self.effect(),
                "target": self.value("move_target").strip("'") if hit else "Normal"}

    def files(self) -> dict[str, dict[str, Any]]:
        placed = self.random.choice(["volatile_status", "side_condition", "slot_condition",
                                     "pseudo_weather", "weather", "status"])
        return {
            "moves/a.json": {"jab": self.move("Jab", "Physical", {}),
                             "hex": self.move("Hex", "Status", {placed: "fog"})},
            "abilities/a.json": {"quirk": {"name": "Quirk", "flags": [], "effect": self.effect()}},
            "items/a.json": {"orb": {"name": "Orb", "flags": [], "effect": self.effect()}},
            "conditions.json": {
                "fog": {"name": "Fog", "condition_type": "Weather", "condition": self.effect()},
                "rash": {"name": "Rash", "condition_type": "Status", "condition": self.effect()}},
        }
