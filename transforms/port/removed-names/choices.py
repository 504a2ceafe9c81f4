# rule: newline-mode
open("notes", "w").write("a")
stream = open("notes", "rw")
print stream.read(), stream.writable()
# choice same: a False
# choice both: a True
# rule: newline-mode
open("notes", "wb").write(b"a\r\n")
print len(open("notes", "rbU").read())
# choice text: 2
# choice bytes: 3
