def area():
    "%s by %s"
area.__doc__ %= ("w" + "idth"), ("height")


def volume():
    "%s and %s"
volume.__doc__ %= ("area", "depth")


print(area.__doc__)
print(volume.__doc__)
