using Simulation.Names;

namespace Simulation.Personal;

/// <summary>
/// Words that say nothing about anyone. They may stay in rare text, however few rows have them. Words that are often
/// names too, such as Price and Mark, are left out on purpose. The few that are listed, such as Day and Le, are
/// replaced where they follow a first name or a title.
/// </summary>
internal static class CommonWords
{
    private static readonly HashSet<string> Words = TextWords.SetOf("""
        a about after again all also am an and any are as at be because been before but by can cannot could did does
        down during each for from had has have he her here him his how i if in into is it its just me more most much my
        never no none not now of off on once one only or other our out over per please s same she should since so some
        still t than thank thanks that the their them then there these they this those to too two under until up us
        very via was we were what when where which while who why with without would yes you your mr mrs ms dr

        aber auf aus bei das dem den der die ein eine für ich im ist mit nicht und vom von wir zu zum zur au avec dans
        de des du elle en est et il je la le les nous pas pour que sur un une con el es los las para por una y

        monday tuesday wednesday thursday friday saturday sunday today tomorrow yesterday day week month year time date
        high medium low small large true false ok unknown active inactive open closed pending new old first last next

        account address amount approved asked balance bank call called cancelled card cash charge client contact credit
        customer debit delivery deposit email error failed fee interest invoice issue item login loan meeting message
        note number order paid password patient payment phone problem purchase received ref reference refund rent report
        request salary sent server service status street road system tax test ticket total transfer update user warning

        http https ftp file www com org net edu gov io co uk example api app assets bin c cn config data dc default
        desktop doc docs documents docx downloads etc exe files home htm html id images img index jpeg jpg json lib list
        local log logs ou pdf php png pptx profile profiles program public search settings share shared show static tmp
        txt users usr var view windows xlsx xml csv zip
        """);

    public static bool Has(string word) => Words.Contains(word.ToLowerInvariant());
}
