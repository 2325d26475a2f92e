# minipy: course
def safe(cols, row, col):
    for r in list(range(row)):
        d = cols[r] - col
        if d == 0 or d == row - r or d == r - row:
            return False
    return True

def place(cols, row, n):
    if row == n:
        return 1
    total = 0
    for col in list(range(n)):
        if safe(cols, row, col):
            cols[row] = col
            total = total + place(cols, row + 1, n)
    return total

print(place(list(range(10)), 0, 10))
