from classport import main

main()
