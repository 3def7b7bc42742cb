"""Write a job's files all together or not at all, and never overwrite the wrong one."""
