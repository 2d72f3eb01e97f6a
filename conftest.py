"""Makes nbval run cells as Jupyter does."""

from nbval.kernel import RunningKernel


def _execute_with_history(self, cell_input, allow_stdin=None):
    # IPython looks in its history for the semicolon that silences a cell, and nbval keeps none.
    return self.kc.execute(cell_input, allow_stdin=allow_stdin, stop_on_error=False)


RunningKernel.execute_cell_input = _execute_with_history
