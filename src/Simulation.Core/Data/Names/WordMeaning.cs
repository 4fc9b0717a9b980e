namespace Simulation.Names;

/// <summary>What a word in a column's name can say about the column. A word may have several meanings.</summary>
[Flags]
internal enum WordMeaning : long
{
    /// <summary>Something that is not a person: city, product.</summary>
    Thing = 1L << 0,

    /// <summary>A person, by what they do: owner, patient.</summary>
    Role = 1L << 1,

    /// <summary>A role that a firm or a program can have too: customer, agent.</summary>
    Firm = 1L << 2,

    /// <summary>The word "name" itself.</summary>
    Name = 1L << 3,

    FullName = 1L << 4,
    FirstName = 1L << 5,
    LastName = 1L << 6,
    UserName = 1L << 7,

    /// <summary>The word "user" itself.</summary>
    User = 1L << 8,

    /// <summary>Perhaps a user's account: alias, principal.</summary>
    Account = 1L << 9,

    /// <summary>A name or address, which differs from person to person.</summary>
    Contact = 1L << 10,

    Phone = 1L << 11,
    Street = 1L << 12,
    Mac = 1L << 13,
    Card = 1L << 14,
    BankAccount = 1L << 15,

    /// <summary>A number that a state gives to a person: passport, ssn.</summary>
    IdNumber = 1L << 16,

    /// <summary>A code whose digits could be mistaken for a phone number: isbn, tracking.</summary>
    Code = 1L << 17,

    /// <summary>A value that each row has for itself: guid, serial.</summary>
    Identifier = 1L << 18,

    /// <summary>Makes an identifier when "id" or "number" follows it.</summary>
    IdentifierOwner = 1L << 19,

    /// <summary>A number that labels something and may repeat: zip, port.</summary>
    Key = 1L << 20,

    /// <summary>Makes a key when "id" or "number" follows it.</summary>
    KeyOwner = 1L << 21,

    Date = 1L << 22,

    /// <summary>Surely a date or a timestamp: created, deadline.</summary>
    Moment = 1L << 23,

    /// <summary>Often a date, when it is the last word: start, due.</summary>
    Event = 1L << 24,

    Time = 1L << 25,
    Duration = 1L << 26,
    Version = 1L << 27,

    /// <summary>A number with dots that could be mistaken for an IP address: build, chapter.</summary>
    DottedNumber = 1L << 28,

    Amount = 1L << 29,

    /// <summary>Free text or a long label: description, subject.</summary>
    Prose = 1L << 30,

    /// <summary>Surely free text: note, comment.</summary>
    Notes = 1L << 31,

    /// <summary>A thing that can also be a person: host.</summary>
    ThingOrPerson = 1L << 32,

    /// <summary>A kind that many people's rows share, so that its key is nobody's own: event, status.</summary>
    Kind = 1L << 33,

    /// <summary>Someone higher up in the same table: manager, boss.</summary>
    Superior = 1L << 34,

    /// <summary>The name of a column of sexes: gender, salutation.</summary>
    SexColumn = 1L << 35,

    /// <summary>Stands for a first name, with or without the word "name": first, given.</summary>
    BeforeFirstName = 1L << 36,

    /// <summary>Stands for a last name, with or without the word "name": last, maiden.</summary>
    BeforeLastName = 1L << 37,

    /// <summary>What lets someone log in: password, apikey.</summary>
    Secret = 1L << 38,

    /// <summary>Something other than a person that has a history of its own: order, session, sensor.</summary>
    Entity = 1L << 50,

    /// <summary>An entry of a list that is no secret: zip, product, currency.</summary>
    Catalogue = 1L << 51,

    /// <summary>Makes a key of the word beside it: id, no, code.</summary>
    KeyWord = 1L << 52,

    /// <summary>A part of a person's record: birth, sex, salary.</summary>
    Record = 1L << 53,

    /// <summary>A value of a column of sexes.</summary>
    Sex = 1L << 54,

    /// <summary>A number that measures: age, weight, quantity.</summary>
    Measure = 1L << 55,

    /// <summary>Counts the steps of a history: week, visit, line.</summary>
    Period = 1L << 56,
}
