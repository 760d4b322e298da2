using System.Globalization;
using Lineweave.Core;

namespace Lineweave.Gateway.Api;

/// <summary>Names a page: "3" of the final design, or "3@7" of the job's seventh snapshot.</summary>
internal readonly record struct PageToken(int Page, int? Snapshot = null)
{
    private const char Separator = '@';

    public static InvalidInputException Unknown() =>
        new("page_token", "INVALID_PAGE_TOKEN", "The page token is not one of this design's.");

    public static PageToken Parse(string text) =>
        text.Split(Separator, count: 2) switch
        {
            [""] => new PageToken(0),
            [var page] => new PageToken(NumberOf(page)),
            [var page, var snapshot] => new PageToken(NumberOf(page), NumberOf(snapshot)),
            _ => throw Unknown(),
        };

    public PageToken Next() => this with { Page = Page + 1 };

    public override string ToString() =>
        Snapshot is null
            ? Page.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Page}{Separator}{Snapshot}");

    private static int NumberOf(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Unknown();
}
