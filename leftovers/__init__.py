"""What only programs and files of earlier releases need. Carecast's own code does not use it."""
