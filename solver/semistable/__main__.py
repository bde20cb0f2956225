from semistable._cli.main import main

main()
