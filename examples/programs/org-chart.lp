% Who reports to whom, at any level, and what each boss's team costs. The data is in org-chart/post.csv.
#table post(name: text, boss: text, salary: decimal).
#table team(boss, size, cost).

under(E,B) :- post(E,B,_), post(B,_,_).
under(E,B) :- under(E,M), under(M,B).

team(B,N,C) :- under(_,B), N = #count{ E : under(E,B) },
               C = #sum{ S,E : under(E,B), post(E,_,S) }.
#show team/3.
