"""A case as the design command reads it."""

from shellcollapse.cases.partial import DesignCase
from shellcollapse.design.notices import material_notices
from shellcollapse.sections.notices import section_notices


class CodeCase(DesignCase):
    def warnings(self) -> list[str]:
        return section_notices(self.section.build()) + material_notices(self.build())
