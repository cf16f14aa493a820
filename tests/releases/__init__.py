"""What a release offers to programs and to its users' files, and the script that pins it."""
