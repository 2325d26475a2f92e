SIZE = 60
AROUND = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]


def neighbours(grid, x, y):
    return sum(grid[(y + dy) % SIZE][(x + dx) % SIZE] == "#" for dx, dy in AROUND)


def step(grid):
    rows = []
    for y in range(SIZE):
        row = ""
        for x in range(SIZE):
            n = neighbours(grid, x, y)
            row += "#" if n == 3 or n == 2 and grid[y][x] == "#" else "."
        rows.append(row)
    return rows


grid = ["".join("#" if (x * x + y * 7) % 5 < 2 else "." for x in range(SIZE)) for y in range(SIZE)]
for _ in range(120):
    grid = step(grid)
print(sum(row.count("#") for row in grid))
