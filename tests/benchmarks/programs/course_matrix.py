# minipy: course
def matrix(n, seed):
    rows = list(range(n))
    for i in list(range(n)):
        rows[i] = list(range(n))
        for j in list(range(n)):
            rows[i][j] = (i * seed + j * 7) % 101
    return rows

def product(a, b, n):
    c = matrix(n, 0)
    indices = list(range(n))
    for i in indices:
        for j in indices:
            s = 0
            for k in indices:
                s = s + a[i][k] * b[k][j]
            c[i][j] = s % 1009
    return c

m = product(matrix(220, 3), matrix(220, 5), 220)
print([m[0][0], m[17][42], m[219][219]])
