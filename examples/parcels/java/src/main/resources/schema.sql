create table vans (zone varchar(20) primary key, room int not null);
create table parcels (zone varchar(20) not null references vans (zone), grams int not null);

insert into vans values ('home', 100000);
insert into vans values ('europe', 40000);
