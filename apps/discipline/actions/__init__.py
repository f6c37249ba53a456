"""The acts on a case, in the order in which they come.

`procedure` (notice and response), `case_file`, `named_measures`, `precautions`, `hearings`, `decisions` and `revisions`
hold acts. `stages`, `terms`, `letters`, `effects` and `money` are their shared parts.
"""
