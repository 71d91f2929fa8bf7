using Guidance.Ground;

namespace Guidance.Cli.Studies.Inputs;

/// <summary>What the user gave a study.</summary>
internal sealed class Given(IReadOnlyDictionary<string, string> texts)
{
    public bool Has(Input input) => texts.ContainsKey(input.Name);

    public T Get<T>(Input<T> input) =>
        input.Read(texts.GetValueOrDefault(input.Name) ?? input.Default ?? throw new InputException($"{input.Name} is required"));

    /// <summary>For an input whose default depends on the others.</summary>
    public double? Find(Input<double> input) => Has(input) ? Get(input) : null;
}
