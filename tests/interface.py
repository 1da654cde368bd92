"""The public interface as plain data. tests/released/<version>/interface.json holds what each release gave."""

import argparse
import json
from pathlib import Path

RELEASES = sorted(path for path in Path(__file__).with_name("released").iterdir() if path.name[0].isdigit())


def released(folder, part):
    return json.loads((folder / "interface.json").read_text())[part]


def describe_algorithm(algorithm):
    def parameter(definition):
        facts = definition.toVariantMap()
        keys = ("parameter_type", "default", "data_type", "data_types", "allow_multiple", "min", "max", "options")
        optional = bool(definition.flags() & definition.Flag.FlagOptional)
        return {"optional": optional, **{key: facts[key] for key in keys if facts.get(key) is not None}}

    return {
        "parameters": {each.name(): parameter(each) for each in algorithm.parameterDefinitions()},
        "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
    }


def describe_commands(parser):
    def flags(command):
        return {
            name: {"default": action.default, "choices": action.choices and list(action.choices), "nargs": action.nargs}
            for action in command._actions
            for name in action.option_strings
        }

    def one(command):
        return {
            "arguments": [action.dest for action in command._actions if not action.option_strings],
            "required": [each.option_strings[-1] for each in command._actions if each.option_strings and each.required],
            "flags": flags(command),
        }

    (commands,) = (action for action in parser._actions if isinstance(action, argparse._SubParsersAction))
    return {name: one(command) for name, command in commands.choices.items() if name != "serve"}
