class Refused(Exception):
    pass


for arguments in [("full",), ("late", 2)]:
    try:
        raise Refused(*arguments)
    except Refused as error:
        print(repr(error.message))
        print(error[0])
        print(error[1:])
        for argument in error:
            print(argument)

try:
    raise Refused(1, 2)
except Refused as error:
    code, reason = error
    print(code + reason)
