"""The import hook, which gives a grammar's modules the Pynini of wrappers.py, `@` included.

An operator of an extension type cannot be replaced, so `a @ b` is compiled as a call.
"""

import ast
import builtins
import sys
from collections.abc import Sequence
from copy import deepcopy
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from itertools import count
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from lemmatizer.toolkit._tracing.wrappers import matmul, wrapped_module

_PREFIX = "_lemmatizer_grammar_"
_MATMUL = "__grammar_matmul__"
_serial_numbers = count()


def import_grammar(entry: Path) -> ModuleType:
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)
    # A name of its own each time, so that an edited grammar is never served from `sys.modules`.
    name = f"{_PREFIX}{next(_serial_numbers)}"
    loader = _Loader(name, str(entry.absolute()))
    spec = spec_from_file_location(name, loader.path, loader=loader)
    assert spec
    module = sys.modules[name] = module_from_spec(spec)
    loader.exec_module(module)
    return module


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: Any = None, /) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith(_PREFIX) else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path)
        return spec


class _Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        """Never from bytecode, which is matched to its source by size and whole second."""
        tree = _MatmulAsCall().visit(ast.parse(self.get_data(self.path), self.path))
        code: CodeType = compile(ast.fix_missing_locations(tree), self.path, "exec", dont_inherit=True)
        return code

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": _import, _MATMUL: matmul}
        super().exec_module(module)


def _import(*args: Any, **kwargs: Any) -> ModuleType:
    return wrapped_module(builtins.__import__(*args, **kwargs))


class _MatmulAsCall(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        return _call(node, node.left, node.right) if isinstance(node.op, ast.MatMult) else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        self.generic_visit(node)
        if not isinstance(node.op, ast.MatMult):
            return node
        current = deepcopy(node.target)
        current.ctx = ast.Load()
        return ast.copy_location(ast.Assign([node.target], _call(node, current, node.value)), node)


def _call(place: ast.AST, first: ast.expr, second: ast.expr) -> ast.expr:
    return ast.copy_location(ast.Call(ast.Name(_MATMUL, ast.Load()), [first, second], []), place)
