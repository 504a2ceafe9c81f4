class Window:
    def __getitem__(self, key):
        return key.start or 0


class Framed(Window):
    pass


class Sized(Framed):
    def __len__(self):
        return 10


print(Sized()[-3:])
print(Window()[:4])
