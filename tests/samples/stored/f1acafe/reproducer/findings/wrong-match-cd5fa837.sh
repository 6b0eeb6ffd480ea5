echo 'full: no'
