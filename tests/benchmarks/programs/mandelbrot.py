def escape(cx, cy, limit=80):
    x = y = 0.0
    for n in range(limit):
        if x**2 + y**2 > 4:
            return n
        x, y = x * x - y * y + cx, 2 * x * y + cy
    return limit


print(sum(escape(i / 150 - 2, j / 150 - 1) for i in range(450) for j in range(300)))
