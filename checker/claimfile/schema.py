"""A JSON Schema of claim files, for editors. The reader itself is more lenient about case and single items."""

from __future__ import annotations

from typing import Any

from checker.claimfile.algebra import NAMED
from checker.claimfile.context import library_names
from checker.claimfile.model import ROLES, VERDICTS
from checker.tilings.geometry import LATTICES


def _text(description: str) -> dict[str, Any]:
    """An editor's YAML reader turns `1.10` and `no` into a number and a boolean; claimcheck keeps them as text."""
    return {"description": description, "type": ["string", "number", "boolean", "null"]}


def _several(description: str, item: dict[str, Any]) -> dict[str, Any]:
    return {"description": description, "anyOf": [{"type": "array", "items": item}, item, {"type": "null"}]}


def _record(properties: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False, **more}


def schema() -> dict[str, Any]:
    """The schema, ready to be written as JSON."""
    word, string = {"type": ["string", "number", "boolean"]}, {"type": "string"}
    count = {"type": ["integer", "string"], "minimum": 0, "pattern": "^[0-9]+$"}
    claim = _record(
        {
            "id": _text("Unique in its file."),
            "where": _text("The place, as a reader would cite it."),
            "line": {"description": "The line of `source`.", **count},
            "page": {"description": "The page of `source`, if that is a PDF.", **count},
            "claim": {"description": "The formula.", **string},
            "for": _several("Conditions on the variables, such as `n >= 1`.", string),
            "exists": _several("Constants to be found.", word),
            "expect": {"description": "The verdict that keeps CI green.", "enum": list(VERDICTS)},
            "note": _text("Free text that the reports show."),
            "skip": _text("Why this statement is not checked."),
            "suspect": {
                "description": "It fails under a doubtful reading; `skip` says what is in doubt.",
                "type": "boolean",
            },
            "result": _text("The stated result that this claim is a part of, such as `Theorem 3.2 (ii)`."),
            "data": {
                "description": "Where the sequences are known from data: only there can the claim be refuted.",
                **string,
            },
            "role": {"description": "A stated result, or a step of a proof.", "enum": list(ROLES)},
            "supports": _several("The ids of the results whose proof this step belongs to.", word),
            "cell": {
                "description": "Row and column of a table cell.",
                "type": "array",
                "items": word,
                "minItems": 2,
                "maxItems": 2,
            },
        },
        anyOf=[{"required": ["claim"]}, {"required": ["skip"]}],
        dependencies={"suspect": {"anyOf": [{"required": ["skip"]}, {"properties": {"suspect": {"const": False}}}]}},
    )
    region = _record(
        {
            "lattice": {"enum": list(LATTICES)},
            "polygon": {"description": "Vertices, linear in n.", **string},
            "for": {"description": "One lower bound for n.", **string},
            "tiles": {"type": "object", "additionalProperties": string, "minProperties": 1},
        },
        required=["lattice", "polygon", "tiles"],
    )
    table = _record(
        {
            "units": _several("The names of the units.", word),
            "products": _several("Products of two units, such as `u v = -v u = w`.", string),
        },
        required=["units"],
    )
    properties = {
        "title": _text("The title of reports."),
        "source": _text("The audited document: a path or a citation."),
        "note": _text("A remark for the head of reports."),
        "use": _several("Files, or names from the built-in library.", {**string, "examples": library_names()}),
        "parameters": _several("Symbolic constants.", word),
        "algebra": {"description": "Its units become constants.", "anyOf": [{"enum": list(NAMED)}, table]},
        "regions": {
            "description": "Families of polygons with their tiles.",
            "type": "object",
            "additionalProperties": region,
        },
        "define": _several("Initial values, recurrences, arrays, generating functions, constants and roots.", string),
        "claims": _several("The statements to check.", {"anyOf": [string, claim]}),
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "claimcheck claim file",
        **_record(properties),
    }
