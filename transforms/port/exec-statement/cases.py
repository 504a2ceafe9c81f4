# case: execfile as a value, and with starred arguments
# expect: manual, manual
# message: Read the file
run = execfile
execfile(*arguments)

# case: a test for whether execfile exists
try:
    execfile
except NameError:
    pass

# case: code in parentheses
# from: 2
exec ("a = 1")
exec (first + second)

# case: a call
exec(code, space)

# case: a file
# expect: safe
exec open(name) in space
# after:
exec(open(name).read(), space)

# case: a function that reads what the code sets
# expect: review, manual
def f(source):
    exec source
    return result
# after:
def f(source):
    exec(source)
    return result

# case: old syntax in the string
# expect: safe, manual
exec "print 1" in {}
# after:
exec("print 1", {})

# case: execfile with a namespace
# expect: review
execfile(name, space)
# after:
import pathlib

exec(compile(pathlib.Path(name).read_bytes(), name, "exec"), space)

# case: a file in the form of a call
exec(open("a"))
exec(open("a"), {})
exec(open("a").read())
# after:
exec(open("a").read())
exec(open("a").read(), {})
exec(open("a").read())
