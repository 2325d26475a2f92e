def shift(text, key):
    letters = []
    for c in text:
        if c.isalpha():
            base = ord("A") if c.isupper() else ord("a")
            letters.append(chr((ord(c) - base + key) % 26 + base))
        else:
            letters.append(c)
    return "".join(letters)


text = "The quick brown fox jumps over the lazy dog. " * 1500
print(sum(shift(text, key).count("e") for key in range(-13, 13)))
print(sum(1 for n in range(1_000_000) if str(n) == str(n)[::-1]))
print(sum(sum(int(digit) for digit in str(n)) for n in range(200_000)))
