select term_arg(thing, 1) as class, term_arg(thing, 2) as belongs_to, role
from related where term_name(thing) = 'some' order by 2, 1;
