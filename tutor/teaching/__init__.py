"""What a teacher reads out of a log: the results to look for, their marks, and where slips would lead."""
