"""Small cases that between them make the commands write every key. Add to them; change none."""

from pathlib import Path

_STUB = """
material.grade = "S355"
member = { length = 200, symmetry = "quarter" }
load.type = "compression"
mesh.elements_per_wall = 3
imperfection = [{ mode = "local", amplitude = "b/200" }]
analysis.stop_below_peak = 0.95
[section]
shape = "rhs"
depth = 100
width = 100
"""

FILES = {
    "stub.toml": _STUB + "thickness = 2",
    "stubs.toml": _STUB + '[vary]\n"section.thickness" = [1.2, 1.4, 1.6, 1.8, 2.0, 2.2]',
    "lozenge.toml": """
        title = "A beam"
        section = { shape = "lozenge", wall_width = 200, width_to_thickness = 55, angle = 14 }
        material.yield_strength = 275
        member = { length = 600, symmetry = "quarter" }
        load.type = "bending"
        mesh.elements_per_wall = 3
        imperfection = [{ mode = "local", amplitude = "b/200", at = "top", direction = "z" }]
        residual_stress.pattern = "welded"
        analysis.stop_below_peak = 0.95
    """,
    "channel.toml": """
        section = { shape = "channel", depth = 100, width = 50, lip = 15, thickness = 1.5 }
        material.yield_strength = 350
        member = { length = 300, ends = "fixed", symmetry = "midspan" }
        load.type = "compression"
        mesh.elements_per_wall = 4
        imperfection = [
            { mode = "local", source = "strip", amplitude = "0.34t" },
            { mode = "distortional", source = "strip", amplitude = "0.94t" },
        ]
        analysis.stop_below_peak = 0.95
    """,
    "column.toml": """
        section = { shape = "i", depth = 200, width = 200, web_thickness = 9, flange_thickness = 9 }
        material.grade = "S235"
        member = { length = "2 m", ends = "pinned", symmetry = "midspan" }
        load = { type = "both", axial_force = "500 kN", axis = "z" }
        mesh.elements_per_wall = 2
        imperfection = [{ mode = "global", amplitude = "L/1000" }]
        residual_stress.pattern = "hot_rolled"
        analysis.max_steps = 2
    """,
    "holed.toml": """
        section = { shape = "channel", depth = 100, width = 50, thickness = 2 }
        material.grade = "S355"
        member = { length = 200, ends = "fixed" }
        load.type = "compression"
        mesh.elements_per_wall = 4
        hole = [{ wall = "web", diameter = 40 }]
        imperfection = [{ mode = 1, amplitude = 0.5 }]
        analysis.max_steps = 2
    """,
    "span.toml": """
        section.name = "IPE 200"
        material.grade = "S275"
        member = { length = 2000, ends = "forks" }
        force = [{ x = 1000, value = "50 kN", at = "top" }]
        restraint = [{ x = 500, at = "top", y = 100 }]
        stiffener = [{ x = 1000, thickness = 8 }]
        mesh.elements_per_wall = 2
        analysis.stop_below_peak = 0.98
    """,
    "joined.toml": """
        section = { shape = "channel", depth = 60, width = 30, thickness = 3, back_to_back = true }
        material.yield_strength = 350
        member = { length = 600, symmetry = "midspan" }
        load.type = "compression"
        fastener = [{ spacing = 200 }]
        mesh.elements_per_wall = 3
        imperfection = [{ mode = "bow", direction = "y", amplitude = "L/1000" }]
        analysis.stop_below_peak = 0.98
    """,
    "custom.toml": """
        [section]
        shape = "custom"
        nodes = [[0, 80], [0, 0], [50, 0]]
        walls = [[1, 2, 4], { nodes = [2, 3], thickness = 4, sweep = 10 }]
        areas = [[1, 30]]
    """,
    "sampled.toml": _STUB
    + """
        [study]
        samples = 1
        table = "rows.csv"
        [vary]
        member.length = { from = 200, to = 200, step = 10 }
        [sample]
        section.thickness = { low = 1.5, high = 2 }
        [[figure]]
        name = "stubs"
        group = ["member.length"]
    """,
    "rows.csv": "name,section.depth\nfirst,100\n",
    "measured.csv": "x,y,z,dz\n"
    + "".join(
        f"{x},{y},{z},{0.5 * (x == 100)}\n"
        for x in (0, 100, 200)
        for y in (-49, 49)
        for z in (-49, 49)
    ),
    "residual.csv": "y,z,stress,bending\n0,49,-20,5\n49,49,20,5\n49,-49,20,5\n0,-49,-20,5\n"
    "-49,-49,20,5\n-49,49,20,5\n",
    "profiles.toml": """
        material = { yield_strength = "2140 kgf/cm2", elastic_modulus = "2100000 kgf/cm2" }
        member.length = "2 m"
        section = { shape = "channel", depth = 100, width = 50, thickness = 2, inside_radius = 2 }
        profile = [
            { name = "U" },
            { name = "2U", back_to_back = true },
            { name = "Z", shape = "zed", lip = 17 },
        ]
    """,
    # Made-up strengths, scattered about a falling curve.
    "tests.csv": "name,series,state,slenderness,ratio,guess\nlost,a,failed,1,0.5,0.5\n"
    + "".join(
        f"t{n},{'ab'[n % 2]},collapsed,{0.5 + n / 10},{(1 + n % 3 / 30) / (1 + n / 9)},0.6\n"
        for n in range(16)
    ),
}

_RUN = "--out OUT --no-report --json"
_FIT = f"--resamples 20 {_RUN}"
_TESTS = "calibrate tests.csv --slenderness slenderness --ratio ratio --status state --name name"

# OUT stands for a folder with the command's name. Some read what an earlier one wrote.
COMMANDS = {
    "run_stub": f"run stub.toml {_RUN}",
    "run_beam": f"run lozenge.toml {_RUN}",
    "run_strips": f"run channel.toml {_RUN}",
    "run_stopped": f"run column.toml {_RUN}",
    "run_holed": f"run holed.toml {_RUN}",
    "run_perfect": f"run stub.toml --set imperfection.mode=none {_RUN}",
    "run_failed": f"run stub.toml --set imperfection.mode=200 {_RUN}",
    "run_tables": "run stub.toml --set imperfection.mode=measured --set analysis.max_steps=1 "
    "--set member.symmetry=none --set imperfection.file=measured.csv "
    "--set residual_stress.pattern=table "
    f"--set residual_stress.file=residual.csv {_RUN}",
    "run_span": f"run span.toml {_RUN}",
    "run_joined": f"run joined.toml {_RUN}",
    "run_converge": f"run stub.toml --converge {_RUN}",
    "run_search": f"run stub.toml --search {_RUN}",
    "section_open": "section channel.toml --json",
    "section_closed": "section lozenge.toml --json",
    "section_custom": "section custom.toml --json",
    "buckle_open": "buckle channel.toml --set member.ends=pinned --mat model.mat --json",
    "buckle_gbt": "buckle lozenge.toml --gbt --lengths 100:2000:8 --json",
    "buckle_mat": "buckle model.mat --lengths 30:900:12 --json",
    "buckle_shell": "buckle stub.toml --shell --modes 2 --out OUT --json",
    "buckle_span": "buckle span.toml --shell --modes 1 --out OUT --json",
    "design_beam": "design lozenge.toml --method all --json",
    "design_open": "design channel.toml --json",
    "design_both": "design column.toml --json",
    "design_span": "design span.toml --json",
    "catalogue": "catalogue W12 --json",
    "historical": "historical profiles.toml stub.toml --json",
    "historical_nb": "historical profiles.toml --rules nb_143 --units cm --json",
    "study": f"study stubs.toml --workers 1 {_RUN}",
    "study_sampled": f"study sampled.toml --workers 1 {_RUN}",
    "calibrate_study": f"calibrate study {_FIT}",
    "calibrate_table": f"{_TESTS} --group series --prediction guess --fit safe "
    "--curve a0,a,b,c,d,local,distortional_beam,distortional_column --assume v_yield=0.07 "
    f"--load compression --base elastic --mode local {_FIT}",
    "design_curve": "design stub.toml --curve calibrate_table/winter.json --json",
    "export_abaqus": "export stub.toml abaqus.inp",
    "export_calculix": "export stub.toml calculix.inp --solver calculix",
}

_WORDS = {
    "section stub.toml --set material.grade=S": "235 275 355 355J2 420 450 460 500 550 690",
    "section stub.toml --set section.depth=": "100mm 10cm 0.1m 4in 0.3ft",
    "section channel.toml --set material.yield_strength=": "350MPa 350N/mm2 0.35GPa 35e4kPa 35e7Pa "
    "35kN/cm2 3500kgf/cm2 50ksi 5e4psi",
    "section lozenge.toml --set section.angle=": "14deg 14degrees 14° 0.25rad",
    "design column.toml --method elastic --set load.axial_force=": "1N 1kN 0.1MN 1kgf 1lbf 1kip",
    "section holed.toml --set hole.wall=": "web flange 2",
    "export stub.toml a.inp --overwrite --set imperfection.amplitude=": "annex_c -annex_c 0.1t "
    "-L/1000 1mm",
    "example --out examples ": "i_beam_column lipped_channel_column lozenge lozenge_study patricio "
    "polygonal_tube profiles_1967 rhs_beam",
}

# Words that the JSON schema and the help do not list.
ACCEPTED = [start + word for start, words in _WORDS.items() for word in words.split()]


def write_inputs():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
