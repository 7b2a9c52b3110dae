"""Vlasov beam elements, which `members.statics` and `members.buckling` share."""

__all__: list[str] = []
