using static Simulation.Names.WordMeaning;

namespace Simulation.Names;

/// <summary>The words that are looked for in column names, in the commoner European languages.</summary>
internal static class Vocabulary
{
    // A word stands once, with all its meanings. To give it another, move it to the line that has them all.
    private static readonly (WordMeaning Meanings, string Words)[] Entries =
    [
        // Things
        (Thing, """
            city town village county country state region province district borough island place location site station
            airport destination origin zone school university hospital shop building species genus breed variety animal
            plant pet brand model make category type group team company firm organisation organization employer
            manufacturer bank title job role position occupation profession department dept unit division status
            rank color colour project course book film movie song album game computer machine server domain
            file folder path directory instance process service app application browser plan language nationality
            ethnicity race religion relationship office facility warehouse standort filiale niederlassung gemeinde sede
            sucursal agence stadt ort wohnort land art produkt marke modell firma beruf abteilung rolle typ farbe ville
            commune pays espece produit marque societe entreprise poste metier fonction ciudad municipio pais especie
            producto marca empresa cargo puesto citta comune paese specie prodotto azienda cidade produto stad plaats
            woonplaats soort bedrijf functie miasto город
            """),
        (Thing | ThingOrPerson, "host"),
        (Thing | Kind, "class event level"),
        (Thing | Amount, "area"),
        (Thing | Street, "street"),
        (Thing | KeyOwner, "store branch room item article vendor supplier device"),
        (Thing | Code, "artikel"),
        (Thing | Key | KeyOwner, "port"),
        (Thing | IdentifierOwner | KeyOwner, "product"),
        (Thing | Code | Key, "sku"),
        (Thing | Identifier | Key, "key"),

        // People and their accounts
        (Role, """
            owner staff worker person people author contact assignee reporter requester
            requestor approver reviewer technician engineer rep salesperson doctor physician nurse teacher student pupil
            passenger guest player sender recipient caller holder cardholder applicant candidate donor actor who by
            assignedto lead clerk cashier mitarbeiter bearbeiter besitzer inhaber ansprechpartner verantwortlicher
            proprietaire responsable employe salarie auteur empleado propietario paciente persona
            dipendente medewerker eigenaar anvandare pracownik сотрудник клиент
            """),
        (Role | Superior, "manager supervisor boss vorgesetzter mgr reportsto managedby mentor"),
        (Role | KeyOwner, "member"),
        (Role | Firm, "operator agent driver buyer seller tenant kunde kunden cliente klant kund klient"),
        (Role | User, "benutzer utilisateur usuario utente gebruiker"),
        (Role | IdentifierOwner | KeyOwner, "employee patient"),
        (Role | Firm | KeyOwner, "client"),
        (Role | User | IdentifierOwner | KeyOwner, "user"),
        (Role | Firm | IdentifierOwner | KeyOwner, "customer"),
        (Firm, "kundenname"),
        (Name, "names nom nombre nome naam navn namn nimi nazwa имя"),
        (Name | Contact, "name"),
        (FullName, "personname nomcomplet nombrecompleto nomecompleto volledigenaam фио 姓名 氏名"),
        (FullName | Contact, "fullname"),
        (FirstName, """
            givenname forename middlename fname vorname prenom voornaam fornavn fornamn etunimi imie primeironome
            namefirst namegiven namemiddle
            """),
        (BeforeFirstName, "first given middle"),
        (BeforeLastName, "last family maiden"),
        (FirstName | Contact, "firstname"),
        (LastName, """
            familyname maidenname lname sn nachname familienname nomdefamille apellido cognome sobrenome apelido
            achternaam etternavn efternavn efternamn sukunimi nazwisko фамилия namelast namefamily namemaiden
            """),
        (LastName | Contact, "lastname surname"),
        (UserName, """
            userid login logon samaccountname upn screenname nickname benutzername anmeldename kennung identifiant
            gebruikersnaam логин
            """),
        (UserName | Contact, "username"),
        (UserName | Identifier | Key, "uid"),
        (Account, "handle alias konto principal identity"),
        (Account | IdentifierOwner | KeyOwner, "account"),
        (Contact, "email mail"),
        (SexColumn, "sex gender male female geschlecht sexe sexo sesso geslacht salutation anrede"),

        // Personal details with a form
        (Phone, """
            telephone phoneno phonenum cellphone homephone workphone tel mobil mobile cell fax msisdn gsm telefon
            telefoon handy rufnummer portable movil celular cellulare puhelin tlf contactnumber contactno телефон
            """),
        (Phone | Identifier, "phone"),
        (Street, """
            addr home residence strasse anschrift adres adress rue direccion domicilio indirizzo endereco morada straat
            osoite ulica адрес
            """),
        (Street | Contact, "address"),
        (Mac, "mac macaddr bssid physicaladdress hwaddr"),
        (Card, "card pan cc ccn ccnum kreditkarte karte carte tarjeta cartao cardnumber cardno creditcard"),
        (BankAccount, """
            bban bankaccount accountnumber accountno acctno kontonummer kontonr bankkonto rekening numerodecompte
            numerocuenta
            """),
        (BankAccount | Identifier, "iban"),
        (IdNumber, """
            socialsecurity nationalid nationalinsurance nino passport taxid driverslicen drivinglicen nhsnumber bsn dni
            nif cpf pesel personnummer codicefiscale steuerid ausweis
            """),
        (IdNumber | Identifier, "ssn"),
        (Secret, """
            password passwd pwd passphrase passwort kennwort secret apikey accesskey privatekey accesstoken authtoken
            refreshtoken userpass
            """),

        // Keys and codes
        (Code, "issn gtin imei ticket tracking reference"),
        (Code | Key, "code isbn ean upc ref zip postcode plz"),
        (Code | KeyOwner, "part"),
        (Code | Identifier, "serial"),
        (Code | Identifier | Key, "id ids"),
        (Code | IdentifierOwner | KeyOwner, "order invoice"),
        (Identifier, "guid uuid sid identifier"),
        (Identifier | Key, "pid"),
        (Key, "no nr zipcode postalcode pin fips vlan asn gid"),
        (IdentifierOwner, "row record object personnel membership badge licence license registration matrikel"),
        (Identifier, "mrn"),
        (Kind, "template"),
        (KeyOwner, "flight route"),

        // Dates and times
        (Date, "day"),
        (Date | Moment, "date datum dob birthdate"),
        (Moment, "birthday datetime timestamp fecha tarih created updated modified deadline"),
        (Event, "start begin end from to since until due at on when"),
        (Event | Time, "time"),
        (Time, "zeit uhrzeit aika tid ora heure hora"),
        (Duration, """
            duration length elapsed uptime downtime runtime overtime took taken spent wait delay latency lap pace cpu
            ttl timeout worked dauer duree duracion
            """),

        // Other content
        (DottedNumber, "build release revision oid section chapter"),
        (DottedNumber | WordMeaning.Version, "version ver firmware"),
        (WordMeaning.Version, "semver osversion appversion"),
        (Amount, "count total sum amount price cost sales revenue users subscri bytes size density"),
        (Prose, "description summary subject text detail beschreibung"),
        (Prose | Kind, "reason"),
        (Notes, """
            note comment message remark memo narration narrative bio biography about feedback bemerkung kommentar notiz
            verwendungszweck comentario commentaire
            """),
    ];

    // What words say about entities and their histories. A word here may also stand above, or on several lines.
    private static readonly (WordMeaning Meanings, string Words)[] EntityEntries =
    [
        (Entity, """
            order invoice session visit encounter admission stay case claim ticket incident loan policy contract
            subscription booking reservation trip shipment parcel basket cart receipt transaction txn payment household
            family subject participant respondent subj cust acct acc emp pat mrn usubjid subscriber visitor borrower
            child device sensor meter vehicle vin asset card wallet auftrag auftrags bestellung bestell rechnung
            rechnungs vertrag vertrags sitzung fall patienten personal schuler gerat commande facture contrat compte
            dossier eleve matricule pedido factura contrato cuenta alumno ordine fattura conto paziente bestelling
            factuur заказ
            """),
        (Catalogue, """
            zip zipcode postcode postalcode postal plz fips sku isbn ean upc gtin product item article artikel produkt
            produit producto prodotto produto stock part material country state county city region currency category
            type status port error icd dept department merchant track genre album price preis prix precio
            """),
        (KeyWord, "id no nr num number nummer numero key code ref guid uuid name"),
        (Record, """
            birth born dob birthdate birthday birthyear dateofbirth yob sex gender male female salary wage income
            diagnosis ethnicity race religion marital bloodtype hired hiredate geburtsdatum geburtstag geburtsjahr
            geboren geschlecht gehalt einkommen diagnose naissance sexe salaire revenu nacimiento sexo salario sueldo
            nascita sesso stipendio nascimento geboortedatum geslacht salaris пол
            """),
        (Sex, "m f w male female man woman mannlich weiblich homme femme hombre mujer"),
        (Measure, """
            age weight height width depth mass qty quantity units score points mark marks grade rating rank percent pct
            rate value balance amt fee tax temp temperature pressure speed distance km dose hours minutes seconds days
            years months ms mm cm kg alter menge anzahl betrag preis gewicht prix montant quantite edad precio cantidad
            price
            """),
        (Period, """
            year quarter month week day hour period season term semester wave round cycle visit trial step stage line
            lineno seq sequence position pos time t tick epoch iteration occasion timepoint version revision attempt
            jahr monat woche tag zeit zeile runde annee mois semaine jour ligne ano mes semana dia linea
            """),
    ];

    private static readonly Dictionary<string, WordMeaning> MeaningsByWord = GatherMeanings();
    private static readonly Dictionary<WordMeaning, string[]> WordsByMeaning = GatherWords();

    public static bool Means(string word, WordMeaning meaning) =>
        (MeaningsByWord.GetValueOrDefault(word) & meaning) != 0;

    /// <summary>All the words that have one meaning.</summary>
    public static string[] WordsFor(WordMeaning meaning) => WordsByMeaning[meaning];

    // Every first call runs these two. As queries, they would add a hundred methods for .NET to compile.
    private static Dictionary<string, WordMeaning> GatherMeanings()
    {
        Dictionary<string, WordMeaning> meaningsByWord = [];
        foreach (var entries in new[] { Entries, EntityEntries })
        {
            foreach (var (meanings, words) in entries)
            {
                foreach (string word in TextWords.SetOf(words))
                {
                    meaningsByWord.TryGetValue(word, out var earlier);
                    meaningsByWord[word] = earlier | meanings;
                }
            }
        }

        return meaningsByWord;
    }

    private static Dictionary<WordMeaning, string[]> GatherWords()
    {
        string[] words = [.. MeaningsByWord.Keys];
        Dictionary<WordMeaning, string[]> wordsByMeaning = [];
        foreach (var meaning in Enum.GetValues<WordMeaning>())
        {
            wordsByMeaning.Add(meaning, Array.FindAll(words, word => (MeaningsByWord[word] & meaning) != 0));
        }

        return wordsByMeaning;
    }
}
