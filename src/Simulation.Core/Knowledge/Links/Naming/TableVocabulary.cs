using Simulation.Names;

namespace Simulation.Links;

/// <summary>The words that are looked for in the names of tables and of their keys. Each set holds stems.</summary>
internal static class TableVocabulary
{
    /// <summary>Words that say how a table is stored, and not what it holds.</summary>
    public static HashSet<string> Affixes { get; } =
        StemsOf("tbl tb t table dim d fact fct f lkp lu lookup ref mst master stg raw list data dataset");

    /// <summary>Words after a link's name that tell two links to one parent apart.</summary>
    public static HashSet<string> Sides { get; } =
        StemsOf("from to a b home away src dst source target origin dest destination old new left right start end");

    /// <summary>Words for another row of the same table.</summary>
    public static HashSet<string> Relatives { get; } =
        StemsOf("parent previous prev next root predecessor successor reply replyto duplicate ancestor");

    /// <summary>People who may have any role.</summary>
    public static HashSet<string> Users { get; } =
        StemsOf("user person account member benutzer utilisateur usuario utente gebruiker");

    /// <summary>People who work for the owner of the database.</summary>
    public static HashSet<string> Staff { get; } = StemsOf("""
        employee emp staff personnel worker mitarbeiter employe salarie empleado dipendente medewerker pracownik
        """);

    /// <summary>People who do the work that the database records, though the table is not called staff.</summary>
    public static HashSet<string> Trades { get; } = StemsOf("""
        agent technician engineer operator clerk cashier mechanic doctor physician clinician nurse dentist therapist vet
        teacher instructor lecturer tutor
        """);

    /// <summary>Words for whoever runs or occupies a place, a class or a team.</summary>
    public static HashSet<string> Posts { get; } = StemsOf("""
        head chair chairman chief leader deputy captain coach director dean principal warden matron sister tutor
        instructor lecturer convenor convener coordinator organiser organizer keeper custodian steward occupant
        """);

    /// <summary>Roles that any user may have, and that seldom have a table of their own.</summary>
    public static HashSet<string> Duties { get; } = StemsOf("""
        by author owner creator editor modifier updater assignee assignedto assigned reporter requester approver
        reviewer moderator sender recipient receiver inviter follower followee followed
        """);

    /// <summary>Roles that staff do not have.</summary>
    public static HashSet<string> Outsiders { get; } = StemsOf("""
        customer client patient student pupil passenger guest player member tenant applicant candidate donor actor
        contact kunde kunden cliente klant kund klient paciente
        """);

    /// <summary>What lists of codes and catalogues are called.</summary>
    public static HashSet<string> Lists { get; } = StemsOf("""
        type kind category subcategory class classification status state stage priority severity level grade rank
        reason method mode code unit uom measure currency language locale culture timezone country nation region
        province county city town territory continent district zone airport station stop port route genre color colour
        size brand model make product item article sku part material service plan tier role permission department
        position species breed film movie book track song album course calendar date holiday franchise league park
        translation migration migrationshistory semester quarter chapter sector medication medicine drug vaccine
        typ art kategorie land stadt sprache waehrung wahrung einheit produkt artikel abteilung farbe
        categorie pays ville langue devise produit tipo categoria pais ciudad idioma moneda producto prodotto produto
        """);

    /// <summary>What tables about people, firms, their property or their doings are called.</summary>
    public static HashSet<string> Private { get; } = StemsOf("""
        artist composer writer director singer coach parent guardian resident citizen voter friend profile lead
        prospect partner provider practitioner instructor professor lawyer consultant contractor volunteer
        kid alumni alumnus crew nanny midwife midwives chef pilot judge athlete relative
        company firm business organisation organization org employer vendor supplier merchant dealer reseller
        distributor shipper payer payee debtor creditor sponsor firma lieferant lieferanten entreprise societe
        fournisseur empresa proveedor azienda bedrijf
        address location site property home house building credential password secret token key certificate login
        setting option config configuration host computer server machine domain mailbox file folder document attachment
        event log audit history activity action message mail email call chat post comment note review feedback
        response answer result task issue project deal opportunity campaign appointment meeting sale purchase transfer
        rental refund salary payroll
        """);

    /// <summary>Words in the name of a column that may hold a secret.</summary>
    public static HashSet<string> Secrets { get; } = StemsOf("""
        password passwd pwd pass passphrase secret token apikey salt hash credential pin otp connectionstring private
        passwort kennwort
        """);

    /// <summary>Words that make a list of codes a list of secrets, as in recovery_codes.</summary>
    public static HashSet<string> SecretCodes { get; } = StemsOf("""
        access recovery backup reset verification confirmation activation security authorization invite invitation
        promo coupon voucher gift discount licence license door alarm
        """);

    /// <summary>Words for a position on the map.</summary>
    public static HashSet<string> Coordinates { get; } = StemsOf("lat latitude lon lng longitude geom coordinates");

    /// <summary>Places whose position is no secret.</summary>
    public static HashSet<string> PublicPlaces { get; } =
        StemsOf("country nation region state province county city town district airport station stop port park");

    /// <summary>Words for the moment at which a row was written, which says nothing about what it holds.</summary>
    public static HashSet<string> Stamps { get; } =
        StemsOf("update updated modified changed created create inserted edited lastupdate lastmodified");

    /// <summary>The legal forms that end a firm's name.</summary>
    public static HashSet<string> LegalForms { get; } =
        StemsOf("ltd limited inc llc llp plc corp corporation co gmbh ag kg sa sarl srl spa bv nv oy ab pty ltda");

    public static bool Has(this HashSet<string> stems, string word) => stems.Contains(NameStems.Stem(word));

    /// <summary>As <see cref="Vocabulary.Means"/>, for a word that may be a plural.</summary>
    public static bool Means(string word, WordMeaning meaning) => Vocabulary.Means(word, meaning)
        || (word.EndsWith('s') && (Vocabulary.Means(word[..^1], meaning)
            || (word.EndsWith("es", StringComparison.Ordinal) && Vocabulary.Means(word[..^2], meaning))
            || (word.EndsWith("ies", StringComparison.Ordinal) && Vocabulary.Means(word[..^3] + "y", meaning))));

    private static HashSet<string> StemsOf(string words) => [.. TextWords.SetOf(words).Select(NameStems.Stem)];
}
