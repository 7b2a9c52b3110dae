"""Many cases: planned from a study file, run on Dask, stored one by one."""

__all__: list[str] = []
