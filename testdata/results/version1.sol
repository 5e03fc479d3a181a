c version 1
c problem color
c status optimal
s col 3
b 3
l Algebra 1
l Biology 2
l Chemistry 3
l Drama 1
l "Art History" 2
