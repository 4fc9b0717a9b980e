namespace Simulation.Tests.Links;

/// <summary>Schemas in the naming styles of well-known databases, for <see cref="MadeUpDatabase"/> to fill.</summary>
internal static class KnownSchemas
{
    /// <summary>Each with the tables that are lists of codes, in the order of their names.</summary>
    public static Dictionary<string, (string Schema, string Kept)> All { get; } = new()
    {
        ["Chinook"] = ("""
            Artist 90: ArtistId=id Name=name
            Album 120: AlbumId=id Title=label ArtistId>Artist.ArtistId
            Genre 25: GenreId=id Name=label
            MediaType 5: MediaTypeId=id Name=label
            Track 900: TrackId=id Name=label AlbumId>Album.AlbumId MediaTypeId>MediaType.MediaTypeId
                GenreId>Genre.GenreId Milliseconds=int:400000 UnitPrice=money
            Employee 8: EmployeeId=id LastName=last FirstName=first ReportsTo>Employee.EmployeeId
            Customer 59: CustomerId=id FirstName=first LastName=last Email=mail SupportRepId>Employee.EmployeeId
            Invoice 200: InvoiceId=id CustomerId>Customer.CustomerId InvoiceDate=date Total=money
            InvoiceLine 800: InvoiceLineId=id InvoiceId>Invoice.InvoiceId TrackId>Track.TrackId Quantity=int:5
            """, "Genre MediaType"),
        ["Northwind"] = ("""
            Categories 8: CategoryID=id CategoryName=label
            Suppliers 29: SupplierID=id CompanyName=firm ContactName=name
            Shippers 3: ShipperID=id CompanyName=firm
            Region 4: RegionID=id RegionDescription=label
            Territories 53: TerritoryID=id:10019 TerritoryDescription=label RegionID>Region.RegionID
            Customers 91: CustomerID=code:5 CompanyName=firm City=word:9
            Employees 9: EmployeeID=id LastName=last FirstName=first Extension=int:5000 ReportsTo>Employees.EmployeeID
            EmployeeTerritories 49: EmployeeID>Employees.EmployeeID TerritoryID>Territories.TerritoryID!
            Products 77: ProductID=id ProductName=label SupplierID>Suppliers.SupplierID CategoryID>Categories.CategoryID
                UnitPrice=money UnitsInStock=int:77 UnitsOnOrder=int:29 ReorderLevel=int:8
            Orders 830: OrderID=id:10248 CustomerID>Customers.CustomerID EmployeeID>Employees.EmployeeID
                OrderDate=date ShipVia>Shippers.ShipperID~ Freight=money ShipCity=word:9
            OrderDetails 2155: OrderID>Orders.OrderID ProductID>Products.ProductID Quantity=int:77
                unique:OrderID+ProductID
            """, "Categories Region Territories"),
        ["TPC-H"] = ("""
            region 5: r_regionkey=id:0 r_name=label
            nation 25: n_nationkey=id:0 n_name=label n_regionkey>region.r_regionkey
            part 200: p_partkey=id p_name=label p_size=int:50 p_retailprice=money
            supplier 50: s_suppkey=id s_name=prefixed:Supplier s_nationkey>nation.n_nationkey s_acctbal=money
            partsupp 800: ps_partkey>part.p_partkey ps_suppkey>supplier.s_suppkey ps_availqty=int:9999
                unique:ps_partkey+ps_suppkey
            customer 150: c_custkey=id c_name=prefixed:Customer c_nationkey>nation.n_nationkey c_acctbal=money
            orders 600: o_orderkey=id o_custkey>customer.c_custkey o_orderdate=date o_shippriority=int:5
            lineitem 2400: l_orderkey>orders.o_orderkey l_partkey>part.p_partkey l_suppkey>supplier.s_suppkey
                l_partkey+l_suppkey>partsupp.ps_partkey+ps_suppkey l_linenumber=line:l_orderkey l_quantity=int:50
            """, "nation part region"),
        ["Rails"] = ("""
            people 80: id=id name=name email=mail sign_in_count=int:80 created_at=date
            companies 12: id=id name=firm owner_id>people.id~
            categories 15: id=id name=label parent_id>categories.id? position=int:15
            statuses 4: id=id name=label
            addresses 60: id=id person_id>people.id! floor=int:12
            posts 300: id=id title=label author_id>people.id category_id>categories.id status_id>statuses.id
                comments_count=int:12 rating=int:4
            comments 900: id=id post_id>posts.id person_id>people.id? parent_comment_id>comments.id? body=label
            ratings 500: id=id post_id>posts.id stars=int:5
            likes 400: id=id likeable_type=word:2 likeable_id=int:300 person_id>people.id
            friendships 200: id=id person_id>people.id friend_id>people.id~
            schema_migrations 9: version=prefixed:v
            """, "categories schema_migrations statuses"),
        ["Django"] = ("""
            django_content_type 12: id=id app_label=word:3 model=label
            auth_permission 48: id=id name=label content_type_id>django_content_type.id codename=code:6
            auth_group 5: id=id name=label
            auth_user 70: id=id password=guid username=login email=mail
            auth_user_groups 90: id=id user_id>auth_user.id group_id>auth_group.id unique:user_id+group_id
            auth_group_permissions 80: id=id group_id>auth_group.id permission_id>auth_permission.id
                unique:group_id+permission_id
            blog_category 9: id=id name=label
            shop_category 9: id=id name=label
            blog_post 200: id=id title=label category_id>blog_category.id created_by_id>auth_user.id
            shop_product 50: id=id name=label price=money category_id>shop_category.id
            shop_order 300: id=id user_id>auth_user.id product_id>shop_product.id
            django_session 30: session_key=guid session_data=guid expire_date=date
            """, "auth_group auth_group_permissions auth_permission blog_category django_content_type shop_category "
            + "shop_product"),
        ["WordPress"] = ("""
            wp_users 20: ID=id user_login=login user_pass=guid user_email=mail user_status=int:2
            wp_usermeta 200: umeta_id=id user_id>wp_users.ID meta_key=word:9 meta_value=label
            wp_posts 300: ID=id post_author>wp_users.ID post_date=date post_title=label post_parent>wp_posts.ID0
                menu_order=int:5 comment_count=int:9
            wp_postmeta 900: meta_id=id post_id>wp_posts.ID meta_key=word:9 meta_value=label
            wp_comments 400: comment_ID=id comment_post_ID>wp_posts.ID comment_author=name comment_karma=int:3
                comment_parent>wp_comments.comment_ID0 user_id>wp_users.ID0
            wp_terms 30: term_id=id name=label term_group=int:2
            wp_term_taxonomy 30: term_taxonomy_id=id term_id>wp_terms.term_id! taxonomy=word:2 count=int:30
            wp_term_relationships 500: object_id>wp_posts.ID~ term_taxonomy_id>wp_term_taxonomy.term_taxonomy_id
                term_order=int:2 unique:object_id+term_taxonomy_id
            wp_options 120: option_id=id option_name=label option_value=guid
            """, ""),
        ["GTFS"] = ("""
            agency 2: agency_id=code:3 agency_name=label
            routes 20: route_id=prefixed:R agency_id>agency.agency_id route_long_name=label route_type=int:3
            calendar 6: service_id=code:4 monday=int:2 start_date=date
            calendar_dates 40: service_id>calendar.service_id date=date exception_type=int:2
            stops 150: stop_id=id:1000 stop_name=label stop_lat=money stop_lon=money parent_station>stops.stop_id?
            trips 300: route_id>routes.route_id service_id>calendar.service_id trip_id=prefixed:T direction_id=int:2
            stop_times 3000: trip_id>trips.trip_id stop_id>stops.stop_id stop_sequence=line:trip_id
            transfers 60: from_stop_id>stops.stop_id to_stop_id>stops.stop_id transfer_type=int:3
            """, "agency calendar routes stops"),
        ["Lahman"] = ("""
            People 300: playerID=code:7 birthYear=year:20 nameFirst=first nameLast=last weight=int:250
            TeamsFranchises 30: franchID=code:3 franchName=label
            Teams 400: yearID=year:20 lgID=word:2 teamID=anycode:30 franchID>TeamsFranchises.franchID Rank=int:8
                G=int:162 unique:yearID+teamID
            Batting 2000: playerID>People.playerID yearID+teamID>Teams.yearID+teamID G=int:162 HR=int:30
                unique:playerID+yearID+teamID
            Salaries 900: yearID+teamID>Teams.yearID+teamID playerID>People.playerID salary=int:900000
            Schools 50: schoolID=code:6 name_full=label
            CollegePlaying 200: playerID>People.playerID schoolID>Schools.schoolID yearID=year:20
            """, "Schools TeamsFranchises"),
        ["Synthea"] = ("""
            patients 100: Id=guid BIRTHDATE=date FIRST=first LAST=last
            organizations 20: Id=guid NAME=label REVENUE=money
            providers 30: Id=guid ORGANIZATION>organizations.Id NAME=name ENCOUNTERS=int:100
            payers 6: Id=guid NAME=label
            encounters 900: Id=guid START=date PATIENT>patients.Id ORGANIZATION>organizations.Id
                PROVIDER>providers.Id PAYER>payers.Id CODE=int:30
            conditions 500: START=date PATIENT>patients.Id ENCOUNTER>encounters.Id CODE=int:30
            claims 700: Id=guid PATIENTID>patients.Id PRIMARYPATIENTINSURANCEID>payers.Id? APPOINTMENTID>encounters.Id!
            """, ""),
        ["Oracle"] = ("""
            DEPT 4: DEPTNO=id:10 DNAME=label
            EMP 14: EMPNO=id:7369 ENAME=last MGR>EMP.EMPNO SAL=int:5000 DEPTNO>DEPT.DEPTNO
            SALGRADE 5: GRADE=id LOSAL=int:3000
            """, "DEPT"),
        ["Warehouse"] = ("""
            dbo.DimCurrency 9: CurrencyKey=id CurrencyAlternateKey=code:3 CurrencyName=label
            dbo.DimProduct 60: ProductKey=id ProductAlternateKey=code:6 EnglishProductName=label ListPrice=money
            dbo.DimCustomer 200: CustomerKey=id:11000 FirstName=first LastName=last TotalChildren=int:5
            dbo.FactInternetSales 900: ProductKey>dbo.DimProduct.ProductKey CustomerKey>dbo.DimCustomer.CustomerKey
                CurrencyKey>dbo.DimCurrency.CurrencyKey RevisionNumber=int:2 OrderQuantity=int:9
            """, "dbo.DimCurrency dbo.DimProduct"),
        ["German"] = ("""
            Kunden 80: KundenNr=id:1001 Firma=label Ort=word:9
            Artikel 40: ArtikelNr=id Bezeichnung=label Preis=money
            Bestellungen 300: BestellNr=id KundenNr>Kunden.KundenNr Datum=date
            Positionen 900: BestellNr>Bestellungen.BestellNr Pos=line:BestellNr ArtikelNr>Artikel.ArtikelNr Menge=int:40
            Lieferungen 500: LieferNr=id BestellNr>Bestellungen.BestellNr BestellNr+Pos>Positionen.BestellNr+Pos
            """, "Artikel"),
        ["Olist"] = ("""
            olist_customers_dataset 300: customer_id=guid customer_unique_id=guid customer_zip_code_prefix=int:9000
            olist_sellers_dataset 30: seller_id=guid seller_zip_code_prefix=int:9000
            product_category_name_translation 20: product_category_name=label product_category_name_english=label
            olist_products_dataset 90: product_id=guid product_photos_qty=int:5
                product_category_name>product_category_name_translation.product_category_name
            olist_orders_dataset 300: order_id=guid customer_id>olist_customers_dataset.customer_id!
            olist_order_items_dataset 500: order_id>olist_orders_dataset.order_id order_item_id=line:order_id
                product_id>olist_products_dataset.product_id seller_id>olist_sellers_dataset.seller_id
            olist_order_payments_dataset 350: order_id>olist_orders_dataset.order_id payment_sequential=line:order_id
            """, "olist_products_dataset product_category_name_translation"),
        ["ClassicModels"] = ("""
            offices 7: officeCode=id city=label
            employees 23: employeeNumber=id:1002 lastName=last officeCode>offices.officeCode
                reportsTo>employees.employeeNumber
            customers 122: customerNumber=id:103 customerName=firm salesRepEmployeeNumber>employees.employeeNumber?
            productlines 7: productLine=label
            products 110: productCode=prefixed:S10_ productName=label productLine>productlines.productLine
            orders 326: orderNumber=id:10100 customerNumber>customers.customerNumber
            orderdetails 900: orderNumber>orders.orderNumber productCode>products.productCode
                orderLineNumber=line:orderNumber
            payments 273: customerNumber>customers.customerNumber checkNumber=code:6 amount=money
            """, "offices productlines products"),
        ["AdventureWorks"] = ("""
            Person.BusinessEntity 400: BusinessEntityID=id rowguid=guid
            Person.Person 400: BusinessEntityID>Person.BusinessEntity.BusinessEntityID! FirstName=first
            Person.Address 300: AddressID=id AddressLine1=label
            Sales.SalesTerritory 10: TerritoryID=id Name=label
            Sales.Customer 200: CustomerID=id PersonID>Person.Person.BusinessEntityID?
                TerritoryID>Sales.SalesTerritory.TerritoryID
            Purchasing.ShipMethod 5: ShipMethodID=id Name=label
            Production.Product 100: ProductID=id Name=label ProductNumber=code:6
            Sales.SalesOrderHeader 500: SalesOrderID=id:43659 RevisionNumber=int:9 CustomerID>Sales.Customer.CustomerID
                BillToAddressID>Person.Address.AddressID ShipToAddressID>Person.Address.AddressID
                ShipMethodID>Purchasing.ShipMethod.ShipMethodID
            Sales.SalesOrderDetail 1200: SalesOrderID>Sales.SalesOrderHeader.SalesOrderID SalesOrderDetailID=id
                ProductID>Production.Product.ProductID
            """, "Production.Product Purchasing.ShipMethod Sales.SalesTerritory"),
        ["MIMIC"] = ("""
            PATIENTS 100: ROW_ID=id SUBJECT_ID=id:10006 DOB=date
            ADMISSIONS 200: ROW_ID=id SUBJECT_ID>PATIENTS.SUBJECT_ID HADM_ID=id:142345 ADMITTIME=date
            D_LABITEMS 60: ROW_ID=id ITEMID=id:50800 LABEL=label
            LABEVENTS 2000: ROW_ID=id SUBJECT_ID>PATIENTS.SUBJECT_ID HADM_ID>ADMISSIONS.HADM_ID?
                ITEMID>D_LABITEMS.ITEMID VALUENUM=money
            """, "D_LABITEMS"),
        ["Flights"] = ("""
            airlines 16: carrier=code:2 name=label
            airports 200: faa=code:3 name=label alt=int:900
            planes 300: tailnum=code:6 year=year:15 seats=int:300
            flights 2000: year=year:1 month=int:12 day=int:28 carrier>airlines.carrier flight=int:900
                tailnum>planes.tailnum origin>airports.faa dest>airports.faa
            """, "airlines airports"),
        ["StackExchange"] = ("""
            Users 300: Id=id DisplayName=name Reputation=int:300 Views=int:50 AccountId=int:90000
            PostTypes 4: Id=id Name=label
            Posts 900: Id=id PostTypeId>PostTypes.Id ParentId>Posts.Id? OwnerUserId>Users.Id LastEditorUserId>Users.Id?
                AnswerCount=int:4 Score=int:50
            PostLinks 100: Id=id PostId>Posts.Id RelatedPostId>Posts.Id LinkTypeId=int:2
            Badges 400: Id=id UserId>Users.Id Class=int:3
            Tags 50: Id=id TagName=label Count=int:900 ExcerptPostId>Posts.Id!
            """, "PostTypes"),
        ["Redmine"] = ("""
            users 40: id=id login=login
            trackers 3: id=id name=label position=id
            issue_statuses 6: id=id name=label
            projects 12: id=id name=label parent_id>projects.id? lft=int:24 status=int:2
            versions 30: id=id project_id>projects.id name=label
            issues 600: id=id tracker_id>trackers.id project_id>projects.id status_id>issue_statuses.id
                assigned_to_id>users.id? fixed_version_id>versions.id? author_id>users.id lock_version=int:9
                parent_id>issues.id?
            issue_relations 80: id=id issue_from_id>issues.id issue_to_id>issues.id
            """, "issue_statuses"),
        ["IMDb"] = ("""
            title.basics 300: tconst=prefixed:tt0000 primaryTitle=label
            title.ratings 200: tconst>title.basics.tconst! numVotes=int:900
            name.basics 200: nconst=prefixed:nm0000 primaryName=name
            title.principals 900: tconst>title.basics.tconst ordering=line:tconst nconst>name.basics.nconst
            """, ""),
        ["Berka"] = ("""
            district 77: A1=id A2=label A4=int:90000
            account 400: account_id=id district_id>district.A1 date=date
            client 500: client_id=id birth_number=int:999999 district_id>district.A1
            disp 500: disp_id=id client_id>client.client_id! account_id>account.account_id
            card 90: card_id=id disp_id>disp.disp_id! issued=date
            loan 60: loan_id=id:4959 account_id>account.account_id! duration=int:60 payments=int:500
            order 600: order_id=id:29401 account_id>account.account_id account_to=int:99999999
            """, "district"),
        ["Spanish"] = ("""
            paises 20: id_pais=id nombre=label
            clientes 90: id_cliente=id nombre=name id_pais>paises.id_pais
            productos 40: cod_producto=code:5 descripcion=label
            facturas 300: num_factura=id:2001 id_cliente>clientes.id_cliente
            lineas_factura 800: num_factura>facturas.num_factura linea=line:num_factura
                cod_producto>productos.cod_producto
            """, "paises productos"),
        ["Tenants"] = ("""
            tenants 6: id=id name=label
            customers 120: tenant_id>tenants.id id=line:tenant_id name=name
            invoices 600: id=id tenant_id>tenants.id tenant_id+customer_id>customers.tenant_id+id total=money
            """, ""),
    };
}
