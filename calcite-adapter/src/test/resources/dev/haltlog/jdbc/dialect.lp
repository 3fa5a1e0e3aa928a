#table emp(id: integer, name: text, dept: text, salary: decimal, boss: integer, hired: date, seen: timestamp, bonus: integer).
emp(1,"Ann","eng",9000.50,#null,"2019-01-31","2024-03-05T10:15:00",100).
emp(2,"Bob","eng",7000.25,1,"2020-02-29","2024-03-05T23:59:59.5",#null).
emp(3,"Çelik","ops",4000,1,"2020-12-31","2024-01-01T00:00:00",0).
emp(4,"dora o neil","ops",#null,3,"2021-07-04",#null,-7).
emp(5,"Éva",#null,0.35,3,#null,"2023-12-31T18:30:00",25).
emp(6,"Bob","hr",4000,2,"2023-01-01","2024-02-29T12:00:00",25).
#table orders(id: integer, emp_id: integer, product: text, qty: integer, price: decimal, day: date, status: text).
orders(1,1,"bolt",10,0.25,"2024-01-01","paid").
orders(2,1,"nut",3,1.10,"2024-01-15","paid").
orders(3,2,"bolt",7,0.30,"2024-02-01","open").
orders(4,3,"gear,big",1,120.00,"2024-02-29",#null).
orders(5,3,"nut",0,1.10,"2024-03-31","void").
orders(6,9,"bolt",#null,0.25,"2024-12-30","paid").
orders(7,#null,"100%",5,#null,"2025-01-02","open").
#table dept(dept: text, city: text, budget: integer).
dept("eng","Zürich",100000).
dept("ops","Oslo",50000).
dept("law","東京",#null).
#table txt(k: integer, d: text, n: text).
txt(1,"2020-01-01","10").
txt(2,"2021-06-15","2.5").
txt(3,"2022-12-31T10:00:00"," 7 ").
#table f(id: integer, t: timestamp).
f(1,"2024-03-05T10:15:00"). f(2,"2024-03-05T10:15:00.000001"). f(3,#null). f(4,"1969-12-31T23:59:59.999999"). f(5,"2024-03-05T10:15:01.000001").
