select part, quantity, quantity * unit_price as cost
from needs join price using (part) where assembly = 'bike' order by cost desc;

insert into uses values ('tandem', 'wheel', 2), ('tandem', 'frame', 2);
select * from cost order by total;
