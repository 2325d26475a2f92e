import random

random.seed(7)
NAMES = ["Ada", "Blaise", "Émilie", "Évariste", "Marie", "Sophie"]
pupils = [
    {"name": f"{random.choice(NAMES)} {n}", "marks": [random.randint(0, 20) for _ in range(5)]} for n in range(80_000)
]
for pupil in pupils:
    pupil["mean"] = round(sum(pupil["marks"]) / len(pupil["marks"]), 1)
groups = {}
for pupil in sorted(pupils, key=lambda pupil: (-pupil["mean"], pupil["name"])):
    groups.setdefault(pupil["name"].split()[0], []).append(f"{pupil['name']:>16}: {pupil['mean']:5.1f}")
for name, lines in sorted(groups.items()):
    print(name, len(lines), lines[0])
