% Trips of up to three flights: six columns of sparse values, and hardly a duplicate.
trip(From,To,Leaves,Lands,Price,1) :- flight(From,To,Leaves,Lands,Price).
trip(From,To,Leaves,Lands,Paid+Price,N+1) :- trip(From,Via,Leaves,Arrives,Paid,N), flight(Via,To,Departs,Lands,Price), N < 3, Arrives < Departs, From != To.
#show trip/6.
