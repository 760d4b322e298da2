using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Google.Api;
using Lineweave.LongRunning;

namespace Lineweave.Service.Tests;

/// <summary>Breaking changes that <c>buf breaking</c> and the public API analyzer do not see.</summary>
public sealed class ReleasedApiTests
{
    [Theory]
    [MemberData(nameof(Release.Versions), MemberType = typeof(Release))]
    public void Every_method_keeps_its_json_route(string version)
    {
        var image = JsonNode.Parse(new Release(version).Read("protos.json"))!;
        foreach (var service in new[] { DesignService.Descriptor, Operations.Descriptor })
        {
            var file = image["file"]!.AsArray().Single(file => (string?)file!["name"] == service.File.Name)!;
            var released = file["service"]!.AsArray().Single(other => (string?)other!["name"] == service.Name)!;
            foreach (var method in released["method"]!.AsArray())
            {
                var route = HttpRule.Parser.ParseJson(method!["options"]!["[google.api.http]"]!.ToJsonString());
                var today = service.FindMethodByName((string)method["name"]!);
                Assert.Equal(route, today.GetOptions().GetExtension(AnnotationsExtensions.Http));
            }
        }
    }

    [Fact]
    public void No_public_type_of_Core_has_a_required_member()
    {
        var types = typeof(Core.Designer).Assembly.GetExportedTypes();

        Assert.DoesNotContain(types, type => type.IsDefined(typeof(RequiredMemberAttribute)));
    }
}
