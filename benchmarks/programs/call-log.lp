% A report on a large table of text: no recursion, and most of the time goes to loading.
talked(Phone,Total) :- phone(Phone), Total = #sum{ Seconds,Id : call(Id,Phone,_,Seconds) }.
mast(Mast) :- call(_,_,Mast,_).
longest(Mast,Most) :- mast(Mast), Most = #max{ Seconds : call(_,_,Mast,Seconds) }.
seen(Phone,Mast) :- call(_,Phone,Mast,Seconds), Seconds > 60.
#show talked/2. #show longest/2. #show seen/2.
